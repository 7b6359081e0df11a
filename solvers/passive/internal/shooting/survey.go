package shooting

import (
	"math"

	"boltsweep/solvers/tunnel"
)

// Solution is the equilibrium of a [Problem].
type Solution struct {
	Displacement  float64 // of the wall
	PlasticRadius float64
	// Beyond is the inner face of the unbolted ground, at the bolts' far ends.
	Beyond tunnel.Wall

	HeadForce, MaxForce float64
	NeutralDepth        float64 // where the force is largest
	MaxPull             float64 // the size of the bond force per length
	DebondedLength      float64
	FarEndSlides        bool
	// YieldsTwice is set if rock that was taken as elastic is past its strength.
	YieldsTwice bool
	// MayDebondLess is set if the search for a less debonded state broke down.
	MayDebondLess bool

	overstressed bool // an intact bond is past its strength
}

// retrace goes over the solution again, and calls visit with the start of each
// step while s.step describes it. It returns the far end.
func (s *Solver) retrace(visit func(from *point)) (p point) {
	s.stepsLeft = stepBudget
	for _, leg := range s.legs {
		p = leg.start
		for n := 0; n < leg.steps && s.goesOn(&p); n++ {
			s.visited = p
			s.advance(&p)
			visit(&s.visited)
		}
	}
	return p
}

func (s *Solver) survey() Solution {
	wall := &s.legs[0].start
	solution := Solution{Displacement: wall.displacement, PlasticRadius: s.TunnelRadius, HeadForce: wall.force}
	end := s.retrace(func(from *point) { s.surveyStep(&solution, from) })
	// A shot that has joined the ground beyond has a stress that it can stand.
	solution.Beyond, _ = s.Ground.Wall(s.TunnelRadius+s.Length, max(end.stress, 0))
	if end.plastic {
		solution.PlasticRadius = solution.Beyond.PlasticRadius
	}
	solution.FarEndSlides = end.grip != intact
	return solution
}

func (s *Solver) surveyStep(solution *Solution, from *point) {
	const noticeable = 1.01 // times the yield strain
	st := &s.step
	if t, force := st.force.peak(st.length); force > solution.MaxForce {
		solution.MaxForce, solution.NeutralDepth = force, from.depth+t
	}
	_, pull := st.pull.peak(st.length)
	solution.MaxPull = max(solution.MaxPull, math.Abs(pull))
	if from.grip != intact {
		solution.DebondedLength += st.length
	}
	if from.plastic {
		solution.PlasticRadius = st.radius + st.length
	} else if _, deviator := st.deviator.peak(st.length); deviator > noticeable*2*s.twoG*s.yieldStrain {
		solution.YieldsTwice = true
	}
	if from.grip == intact && !math.IsInf(s.Bond.Cohesion, 1) {
		borders, _ := s.Bond.borders(intact)
		for _, border := range borders {
			if _, crossed := s.Bond.exit(border, st, st.length); crossed && !s.rule.allows(border.next) {
				solution.overstressed = true
			}
		}
	}
}

// Station is the solution at one depth behind the wall.
type Station struct {
	Depth                                  float64
	RadialStress, HoopStress, Displacement float64
	Force, Pull, Slip                      float64
}

// Stations lists the last solution from the wall to the bolt's far end, closely
// enough to draw. Where the hoop stress or the bond force jumps, two stations
// share a depth.
func (s *Solver) Stations() []Station {
	const perBolt, leastPerStep = 60, 4
	var stations []Station
	var last point
	s.retrace(func(from *point) {
		st := &s.step
		count := max(leastPerStep, int(math.Ceil(perBolt*st.length/s.Length)))
		first := 1
		if stations == nil || from.plastic != last.plastic {
			first = 0
		}
		last = *from
		for i := first; i <= count; i++ {
			t := st.length * float64(i) / float64(count)
			stress := st.stress.at(t)
			stations = append(stations, Station{
				from.depth + t, stress, stress + st.deviator.at(t), st.displacement.at(t),
				st.force.at(t), st.pull.at(t), st.slip.at(t),
			})
		}
	})
	return stations
}
