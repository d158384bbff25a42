package main

import (
	"context"
	"fmt"
	"io"
	"strings"

	"terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/tfcli"
)

// listWith is a policy with these blocks, and its list.
func listWith(blocks string) config {
	return config{hcl: strings.Replace(listed.hcl, oneTraining, blocks, 1), emails: listed.emails, keepsState: true}
}

const (
	keptBlocksAndEvidence = `include_evidence = true
  dynamic "training" {
    for_each = ["Course 1", "Course 2"]
    content {
      courses            = [training.value]
      valid_for_days     = 36500
      keep_during_retake = true
    }
  }`
	endDateAndCertificate = `end_date { field = "UNTIL" }
  training {
    courses = ["Course 1"]
    proof   = "certificate"
  }`
)

func certifiedAccount(users int) ispringtest.Account {
	account := ispringtest.Generate(users, 100)
	account.AddCourse()
	for i, u := range account.Users {
		until := ispringtest.Field{Name: "UNTIL", Value: fmt.Sprintf("2090-%02d-%02d", i%12+1, i%28+1)}
		account.Users[i].MoreFields = append(account.Users[i].MoreFields, until)
		_, enrollment := account.Enrol(u.ID, ispringtest.CourseID(1), "2025-05-26")
		enrollment.CertificateID, enrollment.IssuedAt, enrollment.ExpiresAt = enrollment.ID, "2025-06-02", "2095-06-02"
	}
	return account
}

// benchOptions times a list with each of the options that make it store more, beside any earlier release.
func benchOptions(ctx context.Context, tools *tfcli.Toolbox, o options, out io.Writer) error {
	unchanged := func(*ispringtest.Account, *ispringtest.Quirks) {}
	oneLeaves := func(a *ispringtest.Account, _ *ispringtest.Quirks) { a.Users[0].Status = ispringtest.Inactive }

	printHeader(out, "Users", "Policy and list", "Earlier release", "Times as fast")
	for _, row := range []struct {
		name, blocks string
		account      ispringtest.Account
		change       func(*ispringtest.Account, *ispringtest.Quirks)
	}{
		{"one training", oneTraining, trainedAccount(o.policyUsers, 0), unchanged},
		{"two kept trainings, evidence, one leaver", keptBlocksAndEvidence, trainedAccount(o.policyUsers, 0), oneLeaves},
		{"an end date and a certificate", endDateAndCertificate, certifiedAccount(o.policyUsers), unchanged},
	} {
		configs := []config{listWith(row.blocks)}
		if o.earlier != "" {
			configs = append(configs, onEarlierRelease(configs[0]))
		}
		results, err := compare(ctx, tools, row.account, 0, o.runs, configs, row.change)
		if err != nil {
			return err
		}
		if results[0].people != results[len(results)-1].people {
			return fmt.Errorf("%s: the two releases granted other people", row.name)
		}
		printRow(out, o.policyUsers, row.name, results)
	}
	return nil
}
