using Projection.Actuarial.Ifrs17.Calibration;
using Projection.Actuarial.Ifrs17.Eligibility;
using Projection.Modeling.Faults;

namespace Projection.Files.Ifrs17;

/// <summary>One set of assumptions of the verdict grid, and its verdict.</summary>
internal sealed record VerdictGridRow(
    string Name,
    PriceBasis Prices,
    double RaRate,
    RiskCalibration? Risk,
    Verdict Verdict
);

/// <summary>A group to test.</summary>
/// <param name="Grid">Tries the verdict on other assumptions, and warns of those that cannot be tried.</param>
/// <param name="IsStated">Whether the user stated an input, rather than leaving it to its default.</param>
internal sealed record EligibilityCase(
    string? Portfolio,
    string? Currency,
    CalibratedTerms Inputs,
    EligibilityRules Rules,
    Func<FaultList, List<VerdictGridRow>> Grid,
    Func<string, bool> IsStated
);

/// <summary>Reads the groups of an eligibility test.</summary>
internal sealed class EligibilityReader
{
    private static readonly FieldNames ShockKeys = new(
        "name",
        "rate_shock",
        "loss_ratio_shock",
        "ra_rate_shock",
        "inflation_shock",
        "claim_pattern",
        "note"
    );

    private readonly TermsReader terms = new();

    /// <summary>Null after a fault.</summary>
    public EligibilityCase? Read(GroupFields fields)
    {
        var inputs = terms.Read(fields);
        if (inputs is not { Terms.HasShortCover: true })
        {
            fields.Require("threshold");
        }

        var rules = new EligibilityRules(fields.Number("threshold") ?? 0)
        {
            OwnScenarios =
            [
                .. fields.Rows("scenarios", ShockKeys).Select((set, k) => Scenario(fields.Part("scenarios", set), k)),
            ],
        };
        rules = rules with
        {
            Criterion = fields.Whole("criterion") ?? rules.Criterion,
            RateShock = fields.Number("rate_shock") ?? rules.RateShock,
            LossRatioShock = fields.Number("loss_ratio_shock") ?? rules.LossRatioShock,
            ShockTiming = fields.Choice<ShockTiming>("shock_timing") ?? rules.ShockTiming,
        };
        if (inputs is null || !fields.Accepts(rules.Check(inputs.Terms)))
        {
            return null;
        }

        if (rules.Threshold > 0.25)
        {
            fields.Warn("threshold", $"is {rules.Threshold * 100:G6}%", "Write a percentage with its % sign");
        }

        return new(
            fields.Text("portfolio"),
            fields.Text("currency"),
            inputs,
            rules,
            warnings => Grid(fields, inputs, warnings),
            fields.Has
        );
    }

    private static EligibilityShock Scenario(GroupFields row, int k) =>
        new(
            row.Text("name") ?? $"{EligibilityRules.StandardScenarios + k + 1}",
            row.Number("rate_shock") ?? 0,
            row.Number("loss_ratio_shock") ?? 0,
            row.Number("ra_rate_shock") ?? 0
        )
        {
            Inflation = row.Number("inflation_shock") ?? 0,
            ClaimPattern = row.Numbers("claim_pattern"),
        };

    /// <summary>
    /// The sets that the user lists; or else the usual methods of risk adjustment where a reserve is known, at both
    /// prices where inflation is.
    /// </summary>
    private List<VerdictGridRow> Grid(GroupFields fields, CalibratedTerms selected, FaultList warnings)
    {
        var rows = new List<VerdictGridRow>();
        var listing = fields.Under(FieldSet.FromValues(), "grid", new());
        void Tell(GroupFields source) =>
            source.Faults.Errors.ToList().ForEach(fault => warnings.Warn(fault.Where, fault.Cause, fault.Mend));
        void Try(FieldSet set, string name, bool everyMethod)
        {
            var variant = fields.Under(set, $"grid {name}", new());
            if (Read(variant) is { Inputs: var inputs, Rules: var rules } && !variant.Faults.HasErrors)
            {
                var reserve = inputs.Risk?.Reserve ?? inputs.Claims?.Calibration.Risk;
                var others = RaChoice.Usual.Where(choice =>
                    everyMethod
                    && reserve?.Mean > 0
                    && choice != inputs.Risk?.Choice
                    && (choice.Method != RaMethod.CostOfCapital || reserve.Payments.Length > 0)
                );
                rows.Add(
                    new(
                        everyMethod ? inputs.Risk?.Choice.Label ?? "as stated" : name,
                        inputs.Prices,
                        inputs.Terms.RaRate,
                        inputs.Risk,
                        new EligibilityTest(inputs.Terms, rules).Run()
                    )
                );
                rows.AddRange(
                    others
                        .Select(choice => RiskReader.Calibrate(choice, reserve!, inputs.Terms))
                        .Where(risk => risk.Amount >= 0)
                        .Select(risk => new VerdictGridRow(
                            risk.Choice.Label,
                            inputs.Prices,
                            risk.Rate,
                            risk,
                            new EligibilityTest(inputs.Terms with { RaRate = risk.Rate }, rules).Run()
                        ))
                );
            }

            Tell(variant);
        }

        foreach (var (k, set) in listing.Rows("grid", GroupFile.Keys).Index())
        {
            Try(set, listing.Part("set", set with { Unknown = [] }).Text("name") ?? $"set {k + 1}", everyMethod: false);
        }

        var priceBases = selected.Inflation is null ? [selected.Prices] : Enum.GetValues<PriceBasis>();
        foreach (var prices in fields.Has("grid") ? [] : priceBases)
        {
            Try(
                FieldSet.FromValues(("prices", Names.SnakeCase(prices), Location.Unknown)),
                Names.SnakeCase(prices),
                everyMethod: true
            );
        }

        Tell(listing);
        return rows;
    }
}
