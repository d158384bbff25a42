// Command terraform-provider-ispring serves the iSpring Learn provider to
// Terraform and OpenTofu.
package main

import (
	"flag"
	"log"
	"time"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6/tf6server"

	"terraform-provider-ispring/internal/provider"
)

const address = "terraform.local/local/ispring"

// version is set at build time.
var version = "dev"

func main() {
	debug := flag.Bool("debug", false, "wait for a CLI to attach, for use with a debugger")
	flag.Parse()

	var options []tf6server.ServeOpt
	if *debug {
		options = append(options, tf6server.WithManagedDebug())
	}
	newServer := func() tfprotov6.ProviderServer { return provider.NewServer(version, time.Now) }
	if err := tf6server.Serve(address, newServer, options...); err != nil {
		log.Fatal(err)
	}
}
