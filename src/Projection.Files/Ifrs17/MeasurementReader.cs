using Projection.Actuarial.Ifrs17;
using Projection.Actuarial.Ifrs17.Measurement;

namespace Projection.Files.Ifrs17;

/// <summary>A group to measure.</summary>
internal sealed record MeasurementCase(string? Currency, StatedGroup Group);

/// <summary>Reads the groups to measure, with their closings.</summary>
internal sealed class MeasurementReader
{
    private static readonly FieldNames TreatyKeys = new(
        "share",
        "claims_share",
        "premium_share",
        "commission_rate",
        "non_performance"
    );

    private static readonly FieldNames ClosingKeys = new(
        "group",
        "date",
        "premium_received",
        "acquisition_paid",
        "claims_paid",
        "prior_claims_paid",
        "outstanding_claims",
        "prior_outstanding_claims",
        "premium",
        "acquisition_costs",
        "loss_ratio",
        "future_claims",
        "ra_rate",
        "ra_rate_lic",
        "risk_adjustment",
        "rates",
        "note"
    );

    private readonly TermsReader terms = new();
    private readonly Dictionary<object, ILookup<string?, FieldSet>> closings = [];
    private readonly HashSet<string> names = [];

    /// <summary>The closings that name a group which was not read.</summary>
    public IEnumerable<(string Group, FieldSet Row)> Orphans =>
        closings
            .Values.SelectMany(table => table)
            .Where(rows => rows.Key is not null && !names.Contains(rows.Key))
            .Select(rows => (rows.Key!, rows.First()));

    /// <summary>Null after a fault.</summary>
    public MeasurementCase? Read(string name, GroupFields fields)
    {
        names.Add(name);
        if (terms.Read(fields, needsRaRate: !fields.Has("risk_adjustment"))?.Terms is not { } stated)
        {
            return null;
        }

        var hasOpening =
            fields.Has("opening_date")
            || fields.Has("opening_csm")
            || fields.Has("opening_loss_component")
            || fields.Has("opening_reinsurance_csm");
        var group = new StatedGroup(
            stated,
            StatedGroup.PoliciesOf(stated, fields.Choice<MeasurementModel>("model") ?? default) with
            {
                ExpenseAcquisitionCosts = fields.Flag("expense_acquisition_costs") ?? false,
                DiscountClaims = fields.Flag("discount_claims") ?? true,
                OciOption = fields.Flag("oci_option") ?? false,
                DeferCsmFromReversal = fields.Flag("defer_csm_from_reversal") ?? false,
            }
        )
        {
            RiskAdjustment = fields.Numbers("risk_adjustment"),
            InvestmentComponents =
                fields.Numbers("investment_component") is var amounts && amounts is [var each]
                    ? [.. stated.EarnedPattern.Select(_ => each)]
                    : amounts ?? [],
            Reinsurance = Treaty(fields),
            Closings = Closings(name, fields, stated),
            Opening =
                hasOpening && Closing(fields, "opening_date", stated.Calendar) is { } date
                    ? new(date, fields.Number("opening_csm"), fields.Number("opening_loss_component"))
                    : null,
            OpeningReinsuranceCsm = fields.Number("opening_reinsurance_csm"),
        };
        if (group.Policies is { Model: MeasurementModel.Paa, PaaAccretion: false } && !stated.HasShortCover)
        {
            fields.Warn(
                "paa_accretion",
                "is off for cover of more than a year",
                "Turn it on if the contracts have a significant financing component (IFRS 17.56)"
            );
        }

        return fields.Accepts(group.Check()) ? new(fields.Text("currency"), group) : null;
    }

    private static ReinsuranceHeld? Treaty(GroupFields fields)
    {
        if (fields.Inner("reinsurance", TreatyKeys) is not { } treaty)
        {
            if (fields.Has("reinsurance"))
            {
                fields.Refuse(
                    new("reinsurance", "is not a set of keys", "Write it as {share: 30%, commission_rate: 20%}")
                );
            }

            return null;
        }

        var share = treaty.Number("share");
        var check = new GroupCheck();
        check.Ratio("share", share, most: 1);
        return
            treaty.Require(treaty.Has("claims_share") && treaty.Has("premium_share") ? [] : ["share"])
            && treaty.Accepts(check.Refusals)
            ? new(
                treaty.Number("claims_share") ?? share ?? 0,
                treaty.Number("premium_share") ?? share ?? 0,
                treaty.Number("commission_rate") ?? 0,
                treaty.Number("non_performance") ?? 0
            )
            : null;
    }

    /// <summary>The number of the closing that a date names.</summary>
    private static int? Closing(GroupFields fields, string name, ReportingCalendar calendar)
    {
        if (!fields.Require(name) || fields.Date(name) is not { } date)
        {
            return null;
        }

        var p = date <= calendar.FirstClosing || date > calendar.Inception.AddYears(150) ? 1 : calendar.PeriodOf(date);
        if (calendar.Closing(p) != date)
        {
            fields.Refuse(
                new(
                    name,
                    $"is {date:O}, which is not one of the group's closings",
                    $"State one such as {calendar.Closing(p):O}"
                )
            );
            return null;
        }

        return p;
    }

    /// <summary>
    /// A table that several groups share is read once, and its column <c>group</c> says whose each row is.
    /// </summary>
    private List<ClosingFacts> Closings(string name, GroupFields fields, ContractGroup stated)
    {
        var facts = new List<ClosingFacts>();
        var key = (object?)fields["closings"]?.Entry ?? fields.File("closings") ?? "";
        if (!closings.TryGetValue(key, out var rows))
        {
            rows = fields
                .Rows("closings", ClosingKeys)
                .ToLookup(set => fields.Part("closings", set with { Unknown = [] }).Text("group"));
            if (!fields.Faults.HasErrors)
            {
                closings[key] = rows;
            }
        }

        foreach (var row in rows[null].Concat(rows[name]).Select(set => fields.Part("closings", set)))
        {
            if (Closing(row, "date", stated.Calendar) is not { } date)
            {
                continue;
            }

            var check = new GroupCheck();
            if (facts.Exists(earlier => earlier.Date == date))
            {
                check.Refuse(
                    "date",
                    $"repeats the closing of {stated.Calendar.Closing(date):O}",
                    "State each closing once"
                );
            }

            facts.Add(
                ClosingFacts.Create(date, row.Number) with
                {
                    RaRate = row.Number("ra_rate"),
                    RaRateLic = row.Number("ra_rate_lic"),
                    RiskAdjustment = row.Numbers("risk_adjustment"),
                    Rates = row.Numbers("rates"),
                }
            );
            facts[^1].Check(check, stated);
            row.Accepts(check.Refusals);
        }

        return facts;
    }
}
