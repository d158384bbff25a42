package e2e

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"go.yaml.in/yaml/v4"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
)

const (
	checkStep  = "Check who can log in to PostgreSQL"
	recordStep = "Record what was granted, and why"
	alertStep  = "Fail if a change is held"
)

type workflowStep struct {
	Name, Run, If string
	Minutes       int `yaml:"timeout-minutes"`
}

type workflowJob struct {
	Steps   []workflowStep
	Minutes int `yaml:"timeout-minutes"`
}

// scheduledJob reads the scheduled workflow.
func scheduledJob(t *testing.T) workflowJob {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("..", "..", "examples", "scheduled", "access.yml"))
	must(t, err)
	var workflow struct{ Jobs map[string]workflowJob }
	must(t, yaml.Unmarshal(text, &workflow))
	return workflow.Jobs["apply"]
}

func (job workflowJob) step(t *testing.T, name string) workflowStep {
	t.Helper()
	i := slices.IndexFunc(job.Steps, func(step workflowStep) bool { return step.Name == name })
	if i < 0 {
		t.Fatalf("the workflow has no step %q", name)
	}
	return job.Steps[i]
}

// workflowStep returns the script of one step of the scheduled workflow, with the CLI under test as terraform.
func (f folder) workflowStep(name string, env ...string) *exec.Cmd {
	f.t.Helper()
	return f.script(scheduledJob(f.t).step(f.t, name).Run, env...)
}

func (f folder) script(text string, env ...string) *exec.Cmd {
	script := exec.CommandContext(f.t.Context(), "bash", "-ec", strings.ReplaceAll(text, "terraform ", `"$CLI" `))
	script.Dir, script.Env = f.Dir, slices.Concat(f.Env, env, []string{"CLI=" + tools.CLI})
	return script
}

func (f folder) runWorkflowStep(name string, env ...string) error {
	f.t.Helper()
	return f.workflowStep(name, env...).Run()
}

func (f folder) planAndApplyAsTheWorkflow(env ...string) error {
	f.t.Helper()
	must(f.t, f.runWorkflowStep("Plan", env...))
	return f.runWorkflowStep("Apply", env...)
}

// GitHub cancels a job that times out, but only fails a step that does.
func TestWorkflowChecksTheDatabaseAfterAnApplyThatTimedOut(t *testing.T) {
	job := scheduledJob(t)
	plan, apply := job.step(t, "Plan").Minutes, job.step(t, "Apply").Minutes
	if plan == 0 || apply == 0 || plan+apply+10 > job.Minutes {
		t.Errorf("limits of %d and %d minutes leave the check too little of the job's %d", plan, apply, job.Minutes)
	}
	assert.Contains(t, job.step(t, checkStep).If, "always()")
	assert.Contains(t, job.step(t, "Apply").Run, "-lock-timeout=")
}

func TestAccWorkflowArchivesWhatWasReallyGranted(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("bash"); err != nil {
		t.Skip("needs bash")
	}
	server := serveSample(t)
	f := firstPolicy(t, server)
	server.Change(func(a *fake.Account, _ *fake.Quirks) { a.Results = nil })
	must(t, f.planAndApplyAsTheWorkflow("TF_VAR_approve="))
	must(t, f.runWorkflowStep(recordStep))

	// The policy refuses Chloe, but the archive says that she still has access, and why.
	if evidence := f.read("archive/evidence.csv"); !strings.HasPrefix(evidence, "\ufeffuser_id,") ||
		!strings.Contains(evidence, "Chloe Lefèvre,chloe@example.com,true") {
		t.Errorf("want a byte-order mark, a header and Chloe granted, in: %s", evidence)
	}
	archived := func(name string) string {
		var entries map[string]string
		must(t, json.Unmarshal([]byte(f.read("archive/"+name+".json")), &entries))
		return entries["chloe@example.com"]
	}
	code := archived("held")
	if archived("grants") == "" || code == "" {
		t.Errorf("got the end %q and the code %q, want both", archived("grants"), code)
	}
	mentions(t, f.read("archive/evidence.csv"), "waits for approval with "+code)
	mentions(t, f.read("archive/expiring.json"), `"identity":"chloe@example.com"`)
	assert.Equal(t, archived("reasons"), "has not passed Security Basics")
	if f.runWorkflowStep(alertStep) == nil {
		t.Error("a hold raised no alert")
	}

	must(t, os.RemoveAll(filepath.Join(f.Dir, "archive")))
	must(t, f.planAndApplyAsTheWorkflow("TF_VAR_approve="+code))
	must(t, f.runWorkflowStep(recordStep, "APPROVED="+code, "GITHUB_TRIGGERING_ACTOR=ann", "GITHUB_EVENT_NAME=by hand"))
	must(t, f.runWorkflowStep(alertStep))
	mentions(t, f.read("archive/run.txt"), "date: 2", "started by: ann (by hand)", "approved: "+code)
	if archived("grants") != "" {
		t.Error("the approved removal was not archived")
	}
	mentions(t, archived("revoked"), "has not passed Security Basics")
}

func TestAccWorkflowRecordsWhatItCanAfterAFailedApply(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("bash"); err != nil {
		t.Skip("needs bash")
	}
	server := serveSample(t)
	f := firstPolicy(t, server)
	f.replace("main.tf", `output "grants" { value = ispring_access_list.production.grants }`, "")
	f.replace("main.tf", "  input = ispring_access_list.production.grants", `
		triggers_replace = ispring_access_list.production.grants
		provisioner "local-exec" { command = "exit 1" }`)
	server.Change(func(a *fake.Account, _ *fake.Quirks) { a.User("bruno").Status = fake.Inactive })
	if f.planAndApplyAsTheWorkflow() == nil || f.runWorkflowStep(recordStep, "OUTCOME=failure") == nil {
		t.Error("the apply, and the record that lacks an output, must both fail")
	}
	mentions(t, f.read("archive/run.txt")+f.read("archive/reasons.json"), "apply: failure", "is not active (inactive)")
}

func TestAccWorkflowAlertsOnSomeoneUncertainWhoHasNoGrant(t *testing.T) {
	t.Parallel()
	server := serveSample(t)
	f := firstPolicy(t, server)
	server.Change(func(a *fake.Account, _ *fake.Quirks) {
		dmitri := a.User("dmitri").ID
		a.Results[slices.IndexFunc(a.Results, func(r fake.Result) bool { return r.UserID == dmitri })].Status = "attended"
	})
	must(t, f.planAndApplyAsTheWorkflow())
	must(t, f.runWorkflowStep(recordStep))
	mentions(t, f.read("archive/held.json"), `{"dmitri@example.com":""}`)
	if f.runWorkflowStep(alertStep) == nil {
		t.Error("an uncertain person raised no alert")
	}
}
