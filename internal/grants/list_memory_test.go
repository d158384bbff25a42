package grants

import (
	"errors"
	"io/fs"
	"os"
	"testing"

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/packed"
	"terraform-provider-ispring/internal/policy"
	"terraform-provider-ispring/internal/training"
)

// Each file is private state as a release wrote it, with a value for every key of its format. Never edit one.
func TestStoredMemoryOfEveryReleaseOpens(t *testing.T) {
	for file, want := range map[string]Memory{
		"memory-1.txt": memoryOfVersion1(), "memory-2.txt": memoryOfVersion2(), "memory-3.txt": memoryOfVersion3(),
		"memory-4.txt": memoryOfVersion4(), "memory-5.txt": memoryOfVersion5(), "memory-6.txt": memoryOfVersion6(),
	} {
		t.Run(file, func(t *testing.T) {
			text, err := fs.ReadFile(os.DirFS("testdata"), file)
			if err != nil {
				t.Fatal(err)
			}
			got, err := UnpackMemory(string(text))
			assert.Equal(t, err, nil)
			assert.Equal(t, got, want)
		})
	}
}

func memoryOfVersion1() Memory {
	return Memory{
		Grants: map[string]Grant{"a": {Holder: Holder{UserID: "u1"}, End: "2027-01-10T00:00:00Z"}, "b": {End: "never"}},
		Waiting: []Batch{
			{Kind: Removal, Code: "prod-removals-9efd14991c62", Changes: []Change{{Old: "b"}}},
			{Kind: Rename, Code: "prod-renames-1458f98cf338", Changes: []Change{{Old: "a", New: "c"}}},
			{Kind: Addition, Code: "prod-additions-0123456789ab", Changes: []Change{{New: "d"}}},
		},
		LastChange: map[string]string{"h": "is not active (inactive)"},
		SpentCodes: []string{"prod-removals-ba9876543210"},
		Salt:       "ZOZCK72L4BMV5J2P4JR5S6XQ23",
		Observed: Observed{Now: today, Users: map[string]ObservedUser{
			"u1": {Status: model.Active, Department: "Sales"}, "u2": {IsMissing: true},
		}},
	}
}

func memoryOfVersion2() Memory {
	m := memoryOfVersion1()
	m.Grants["e"] = Grant{Holder: Holder{UserID: "u3"}, End: "never", DepartmentID: "d1"}
	m.Grants["f"] = Grant{Holder: Holder{WasNotFound: true}, End: "never", IsInherited: true}
	m.Revoked = map[string]Revocation{"h": {Holder: Holder{UserID: "u4"}, Reason: "is not active (inactive)"}}
	m.Observed.Users["u3"] = ObservedUser{Status: model.Inactive, DepartmentID: "d2", Department: "Sales"}
	m.Waiting = append(m.Waiting,
		Batch{Kind: Leaver, Code: "prod-leavers-0123456789ab", Changes: []Change{{Old: "e"}}},
		Batch{Kind: Handover, Code: "prod-handovers-0123456789ab", Changes: []Change{
			{New: "h", FromUserID: "u4", ToUserID: "u5"},
		}})
	return m
}

func memoryOfVersion3() Memory {
	m := memoryOfVersion2()
	m.LockOuts = LockOuts{"i": {"u6", "u7"}}
	m.Passes = StoredPasses{"u1": {{
		Source: training.Source{CourseID: "0.5.0 key 0123456789abcdef"},
		Row: training.Row{
			Status: "passed", Date: model.ParseMoment("2026-01-10"), Expiry: model.ParseMoment("2027-01-10"),
			EnrolledOn: "2026-02-01",
		},
	}}}
	return m
}

func memoryOfVersion4() Memory {
	m := memoryOfVersion3()
	m.Grants["j"] = Grant{
		Holder: Holder{UserID: "u8", Login: "jo"}, End: "2027-01-10T00:00:00Z",
		EndedBy: policy.EndedBy{Training: "yearly", Field: "UNTIL"},
		Contact: policy.Contact{Name: "Jo Lee", Email: "j", ManagerEmail: "a"},
	}
	m.Denials = LockOuts{"bob": {"u9"}}
	m.Passes = StoredPasses{"u8": {{
		Source: training.Source{CourseID: "c1", IsCertificate: true}, WasRetaken: true, UnseenSince: today,
		Row: training.Row{
			Status: "passed", OtherStatuses: []string{"complete"}, Date: model.Some(today), Expiry: model.Some(today),
			CertificateID: "n1", EnrolledOn: "2026-07-01", DatesWithheld: true, Flaws: model.Flaws{{Part: model.IssuedPart}},
		},
	}}}
	certificate := policy.EndID{CourseID: "c1", CertificateID: "n1", IssuedOn: "2026-06-01"}
	m.Ends = StoredEnds{"u8": {{EndID: policy.EndID{Field: "until"}, Date: today}, {certificate, today, today}}}
	m.Waiting[len(m.Waiting)-1].Logins = map[string]string{"u4": "hal"}
	m.Waiting = append(m.Waiting,
		Batch{Kind: LostEnd, Code: "prod-lost_ends-0123456789ab", Changes: []Change{{UserID: "u8", End: certificate}}})
	return m
}

func memoryOfVersion5() Memory {
	m := memoryOfVersion4()
	m.Revoked["k"] = Revocation{Holder{UserID: "u10", Login: "kim"}, "Kim Park", "is no longer in the audience"}
	return m
}

func memoryOfVersion6() Memory {
	m := memoryOfVersion5()
	m.PastHolders = PastHolders{"8254c329a92850f6d539dd37": {UserID: "u10"}}
	m.Passes["u8"][0].IsBelowPassingScore = true
	m.Observed.Users["u8"] = ObservedUser{IsMissing: true, Doubt: stillExists}
	m.Waiting[2].Receivers = map[string]string{"d": "u11"}
	m.Waiting = append(m.Waiting, Batch{Kind: Doubt, Code: "prod-doubts-0123456789ab", Changes: []Change{{Old: "j"}}})
	return m
}

func TestHashOfAnIdentityNeverChanges(t *testing.T) {
	assert.Equal(t, memoryOfVersion6().PastHolders[model.HashOf("k")].UserID, "u10")
}

func TestNewestStoredMemoryHasEveryKey(t *testing.T) { assert.HasEveryKey(t, memoryOfVersion6()) }

func TestEarlierReleaseRefusesTodaysMemory(t *testing.T) {
	text, err := memoryOfVersion6().Pack()
	assert.Equal(t, err, nil)
	_, err = packed.Format[Memory]{Kind: "ispring-list", Version: 5, OlderVersions: []int{1, 2, 3, 4}}.Unpack(text)
	assert.Equal(t, errors.Is(err, packed.ErrOtherVersion), true)
}
