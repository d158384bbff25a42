package main

import (
	"context"
	"fmt"
	"io"
	"strings"

	"terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/tfcli"
)

// twoTrainings is a policy with two training blocks, and its list.
func twoTrainings(keepDuringRetake bool) config {
	blocks := fmt.Sprintf(`dynamic "training" {
    for_each = ["Course 1", "Course 2"]
    content {
      courses            = [training.value]
      valid_for_days     = 36500
      keep_during_retake = %t
    }
  }`, keepDuringRetake)
	hcl := strings.Replace(listed.hcl, oneTraining, blocks, 1)
	return config{hcl: hcl, emails: listed.emails, keepsState: true}
}

// benchRetakes times plans that change nothing, without keep_during_retake and with it.
func benchRetakes(ctx context.Context, tools *tfcli.Toolbox, o options, out io.Writer) error {
	account := ispringtest.Generate(o.policyUsers, 100)
	account.AddCourse()
	account.AddCourse()
	results, err := compare(ctx, tools, account, 0, o.runs, []config{twoTrainings(false), twoTrainings(true)})
	if err != nil {
		return err
	}
	if results[0].people != results[1].people {
		return fmt.Errorf("the lists granted other people: %s against %s", results[1].people, results[0].people)
	}
	printHeader(out, "Users", "Policy and list", "The one in brackets", "Times as long")
	printRow(out, o.policyUsers, "two trainings [with keep_during_retake]", results)
	return nil
}
