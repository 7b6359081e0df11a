//go:build unix

package command

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
)

// runFamily runs cmd in a process group of its own, and ends the group with
// it. It calls stopping if cmd's context ends first.
func runFamily(cmd *exec.Cmd, stopping func()) error {
	var offspring []*os.Process
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error {
		stopping()
		offspring = descendants(cmd.Process.Pid)
		return syscall.Kill(-cmd.Process.Pid, syscall.SIGTERM)
	}
	orders, dismiss := startWatchman(cmd.Dir)
	defer dismiss()
	if err := cmd.Start(); err != nil {
		return err
	}
	fmt.Fprintln(orders, cmd.Process.Pid)
	err := cmd.Wait()
	// Each of these fails only if there is nothing left to end.
	_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL)
	for _, process := range offspring {
		_ = process.Kill()
		_ = process.Release()
	}
	return err
}

// watchmanScript reads a process group's number and waits for the end of its
// input, which comes unbidden only if boltsweep is killed outright. No text of
// a study reaches it.
const watchmanScript = `trap '' HUP INT TERM; read -r group; read -r end; [ -z "$group" ] || kill -s KILL -- "-$group"; rm -rf -- "$1"`

// startWatchman leaves a process to clear up should boltsweep be unable to.
// Where none can be started, the case runs without.
func startWatchman(folder string) (orders io.Writer, dismiss func()) {
	watchman := exec.Command("/bin/sh", "-c", watchmanScript, "boltsweep-watchman", folder)
	watchman.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	orders, err := watchman.StdinPipe()
	if err != nil || watchman.Start() != nil {
		return io.Discard, func() {}
	}
	return orders, func() {
		_ = watchman.Process.Kill()
		_ = watchman.Wait() // reports only that it was killed
	}
}

// descendants also finds the children that have left the process group, as
// those of mpirun do. It finds none on a system without Linux's /proc.
func descendants(root int) []*os.Process {
	children := map[int][]int{}
	paths, _ := filepath.Glob("/proc/[0-9]*/stat")
	for _, path := range paths {
		stat, _ := os.ReadFile(path) // "pid (name) state parent ...", or nothing if it has just ended
		if fields := strings.Fields(string(stat[strings.LastIndexByte(string(stat), ')')+1:])); len(fields) > 1 {
			pid, _ := strconv.Atoi(filepath.Base(filepath.Dir(path)))
			parent, _ := strconv.Atoi(fields[1])
			children[parent] = append(children[parent], pid)
		}
	}
	var found []*os.Process
	for queue := children[root]; len(queue) > 0; queue = queue[1:] {
		if process, err := os.FindProcess(queue[0]); err == nil {
			found = append(found, process)
		}
		queue = append(queue, children[queue[0]]...)
		delete(children, queue[0])
	}
	return found
}
