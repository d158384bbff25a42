package provider

import (
	"context"
	"time"

	"github.com/hashicorp/terraform-plugin-framework/datasource"

	"terraform-provider-ispring/internal/directory"
	"terraform-provider-ispring/internal/model"
)

var certificateOutputs = outputs[directory.Certificate]{
	text("id", "The issued certificate's ID. Null when iSpring sends none.",
		func(c directory.Certificate) string { return c.ID }),
	text("user_id", "The holder's ID.", func(c directory.Certificate) string { return c.UserID }),
	text("course_id", "The course's ID.", func(c directory.Certificate) string { return c.CourseID }),
	moment("issued_at", "When it was issued, as RFC 3339 in UTC, or null.",
		func(c directory.Certificate) model.Optional[time.Time] { return c.IssuedAt }),
	moment("expires_at", "When it expires, as RFC 3339 in UTC. Null if it never does, or if iSpring gives neither date. "+
		"If iSpring gives only a date, this is that day's last second.",
		func(c directory.Certificate) model.Optional[time.Time] { return c.ExpiresAt }),
	flag("valid", "Whether it was unexpired when it was read. One that is issued more than a day ahead is not valid, "+
		"and nor is one with neither date.", func(c directory.Certificate) bool { return c.Valid }),
}

func certificatesDataSource() datasource.DataSource {
	return &dataSource[[]string, []directory.Certificate]{
		name: "certificates",
		description: "Lists the certificates issued for some courses, expired ones included. " +
			"iSpring reports none for archived enrolments.",
		arguments: arguments[[]string]{
			listArgument("course_ids", "Keeps certificates for any of these courses.", itself[*[]string]).required(),
		},
		read: func(ctx context.Context, read *directory.Reader, courseIDs []string) ([]directory.Certificate, error) {
			return read.Certificates(ctx, courseIDs)
		},
		outputs: outputs[[]directory.Certificate]{
			objectList("certificates", "The certificates, sorted by `id`.", certificateOutputs,
				itself[[]directory.Certificate]),
		},
	}
}
