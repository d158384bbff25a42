package provider

import (
	"context"
	"time"

	"github.com/hashicorp/terraform-plugin-framework/datasource"

	"terraform-provider-ispring/internal/client"
	"terraform-provider-ispring/internal/directory"
)

var certificateTable = table[directory.Certificate]{
	text("id", "The issued certificate's ID.", func(c directory.Certificate) string { return c.ID }),
	text("user_id", "The holder's ID.", func(c directory.Certificate) string { return c.UserID }),
	text("course_id", "The course's ID.", func(c directory.Certificate) string { return c.CourseID }),
	moment("issued_at", "When it was issued, as RFC 3339 in UTC.", func(c directory.Certificate) client.Optional[time.Time] { return c.IssuedAt }),
	moment("expires_at", "When it expires, as RFC 3339 in UTC; a plain date becomes that day's last second. Null if it never does.",
		func(c directory.Certificate) client.Optional[time.Time] { return c.ExpiresAt }),
	flag("valid", "Whether it was unexpired when it was read.", func(c directory.Certificate) bool { return c.Valid }),
}

func certificatesDataSource() datasource.DataSource {
	return &dataSource[[]directory.Certificate]{
		name:        "certificates",
		description: "Lists the certificates issued for some courses, expired ones included. iSpring reports none for archived enrolments.",
		arguments:   schemas{"course_ids": requiredListArgument("Keeps certificates for any of these courses.")},
		outputs: table[[]directory.Certificate]{
			objectList("certificates", "The certificates, sorted by `id`.", certificateTable, itself[[]directory.Certificate]),
		},
		read: func(ctx context.Context, dir *directory.Directory, args arguments) ([]directory.Certificate, []directory.Problem, error) {
			return dir.Certificates(ctx, args.list("course_ids"))
		},
	}
}
