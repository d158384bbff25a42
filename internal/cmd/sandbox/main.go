// Command sandbox serves the sample company until it is interrupted.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"

	"terraform-provider-ispring/internal/ispringtest"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	account := ispringtest.DemoCompany(time.Now())
	server := ispringtest.Start(account, ispringtest.Quirks{})
	defer server.Close()

	// Every line is valid shell, so the whole output can be pasted or sourced.
	fmt.Println("# The fake iSpring service is running; Ctrl-C stops it. Paste this into another shell:")
	fmt.Println("unset ISPRING_CLIENT_ID ISPRING_CLIENT_SECRET")
	for _, variable := range server.Environment() {
		fmt.Println("export", variable)
	}
	fmt.Println("#\n# It has", len(account.Users), "users, and:")
	for _, d := range account.Departments {
		fmt.Printf("#   department  %s  %s\n", d.ID, d.Name)
	}
	for _, g := range account.Groups {
		fmt.Printf("#   group       %s  %s\n", g.ID, g.Name)
	}
	for _, c := range account.Courses {
		fmt.Printf("#   course      %s  %s\n", c.ID, c.Title)
	}
	<-ctx.Done()
}
