package resources

import (
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-ispring/internal/grants"
)

func listOutputs(outcome grants.Outcome) map[string]tftypes.Value {
	ends := make(map[string]string, len(outcome.Grants))
	for identity, grant := range outcome.Grants {
		ends[identity] = string(grant.End)
	}
	outputs := holderOutputs(outcome.Memory)
	outputs["grants"] = textMap(ends)
	outputs["held"] = textMap(outcome.Held())
	outputs["reasons"] = textMap(outcome.Reasons)
	outputs["expiring"] = expiringOutput(outcome.Expiring)
	outputs["evidence_csv"] = textOrNull(outcome.EvidenceCSV)
	return outputs
}

var expiryType = tftypes.Object{AttributeTypes: map[string]tftypes.Type{
	"identity": tftypes.String, "email": tftypes.String, "manager_email": tftypes.String,
	"expires_at": tftypes.String, "training": tftypes.String, "field": tftypes.String,
}}

func expiringOutput(expiring map[string]grants.Expiry) tftypes.Value {
	entries := make(map[string]tftypes.Value, len(expiring))
	for userID, e := range expiring {
		entries[userID] = tftypes.NewValue(expiryType, map[string]tftypes.Value{
			"identity": textOrNull(e.Identity), "email": textOrNull(e.Email), "manager_email": textOrNull(e.ManagerEmail),
			"expires_at": textOrNull(string(e.End)), "training": textOrNull(e.EndedBy.Training),
			"field": textOrNull(e.EndedBy.Field),
		})
	}
	return tftypes.NewValue(tftypes.Map{ElementType: expiryType}, entries)
}

func holderOutputs(memory grants.Memory) map[string]tftypes.Value {
	whyRevoked := make(map[string]string, len(memory.Revoked))
	for identity, revocation := range memory.Revoked {
		whyRevoked[identity] = revocation.Reason
	}
	return map[string]tftypes.Value{"revoked": textMap(whyRevoked), "user_ids": textMap(memory.UserIDs())}
}
