package provider

import (
	"context"
	"errors"
	"sync"
	"time"

	"terraform-provider-ispring/internal/access"
	"terraform-provider-ispring/internal/grants"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/resources"
)

// observe reads what an access list needs to refresh itself.
func (p *ispringProvider) observe(ctx context.Context) (resources.Observation, error) {
	a := p.account.Load()
	if a == nil || a.directory == nil {
		return resources.Observation{Now: p.timeOfRun()}, errors.New("the provider's settings are missing, or not known yet")
	}
	account, err := access.Observe(ctx, a.directory)
	askFor := func(userIDs []string) map[string]grants.ObservedUser { return access.AskFor(ctx, a.directory, userIDs) }
	return resources.Observation{Account: account, AskFor: askFor, Now: p.timeOfRun(), Decisions: p.issued.all()}, err
}

// timeOfRun is the time by which this run judges, which a fixture may set.
func (p *ispringProvider) timeOfRun() time.Time {
	if a := p.account.Load(); a != nil && a.directory != nil {
		return a.directory.Now()
	}
	return p.now()
}

// issuedDecisions is the decisions that this provider's policies have given. It is safe for concurrent use.
type issuedDecisions struct {
	mu    sync.Mutex
	texts []string
}

func (d *issuedDecisions) add(decision string) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.texts = append(d.texts, decision)
}

func (d *issuedDecisions) all() model.Set {
	d.mu.Lock()
	defer d.mu.Unlock()
	return model.SetOf(d.texts)
}
