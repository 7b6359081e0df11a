package command

import (
	"errors"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"unsafe"

	"golang.org/x/sys/windows"
)

// runFamily runs cmd in a job object, whose processes Windows ends when its
// handle is closed, even by the death of boltsweep. It calls stopping if cmd's
// context ends first.
func runFamily(cmd *exec.Cmd, stopping func()) error {
	if reachesShell(cmd) {
		return errors.New("Windows hands a batch file's arguments to a shell, and one has a special character; use {input}")
	}
	job, err := newJob()
	if err != nil {
		return err
	}
	defer func() { _ = windows.CloseHandle(job) }()
	cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: windows.CREATE_NEW_PROCESS_GROUP}
	cmd.Cancel = func() error {
		stopping()
		return windows.TerminateJobObject(job, 1)
	}
	if err := cmd.Start(); err != nil {
		return err
	}
	// Joining fails only for a program that has ended already.
	_ = cmd.Process.WithHandle(func(process uintptr) { _ = windows.AssignProcessToJobObject(job, windows.Handle(process)) })
	return cmd.Wait()
}

func newJob() (windows.Handle, error) {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return 0, err
	}
	var limits windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	limits.BasicLimitInformation.LimitFlags = windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
	if _, err := windows.SetInformationJobObject(job, windows.JobObjectExtendedLimitInformation, uintptr(unsafe.Pointer(&limits)), uint32(unsafe.Sizeof(limits))); err != nil {
		return 0, errors.Join(err, windows.CloseHandle(job))
	}
	return job, nil
}

func reachesShell(cmd *exec.Cmd) bool {
	extension := strings.ToLower(filepath.Ext(cmd.Path))
	return (extension == ".bat" || extension == ".cmd") &&
		slices.ContainsFunc(cmd.Args[1:], func(argument string) bool { return strings.ContainsAny(argument, "&|<>^%!\"\r\n") })
}
