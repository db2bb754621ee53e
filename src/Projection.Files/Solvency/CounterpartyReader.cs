using Projection.Actuarial.Solvency.Counterparty;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Standalone;
using Projection.Files.Documents;
using Projection.Files.Tables;
using Projection.Files.Text;
using Projection.Modeling.Faults;

namespace Projection.Files.Solvency;

/// <summary>
/// Reads counterparties into losses given default. Cash and mortgages among the investments join them.
/// </summary>
internal sealed class CounterpartyReader(RuleSet rules)
{
    private static readonly string[] Standing = ["rating", "solvency_ratio", "counterparty_type"];
    private static readonly string[] Terms =
    [
        "risk_mitigation",
        "collateral",
        "collateral_outside_estate",
        "encumbered",
        "derivative_type",
        "guarantee",
        "recovery",
    ];

    private readonly List<Type1Exposure> type1 = [];
    private readonly Dictionary<string, int> names = new(Names.Comparer);
    private double overdue;
    private double otherType2;
    private double defaultedLoans;

    private enum Kind
    {
        Reinsurance,
        Derivative,
        Cash,
        OtherType1,
        Receivable,
        OverdueReceivable,
        Mortgage,
        DefaultedLoan,
    }

    public static DefaultExposures Read(
        Entry? entry,
        IEnumerable<MarketExposure> investments,
        RuleSet rules,
        ReadOptions options
    )
    {
        var reader = new CounterpartyReader(rules);
        foreach (var row in Fields.Rows(entry, options, ["kind", "name", "value", .. Standing, .. Terms]))
        {
            if (row.Require("kind", "value") && row.Choice<Kind>("kind") is { } kind)
            {
                reader.Add(row, kind);
            }
        }

        foreach (var line in investments)
        {
            reader.Add(line);
        }

        return new(reader.type1, reader.overdue, reader.otherType2, reader.defaultedLoans);
    }

    private static string[] Uses(Kind kind) =>
        kind switch
        {
            Kind.Reinsurance => ["risk_mitigation", "collateral", "collateral_outside_estate", "encumbered"],
            Kind.Derivative => ["risk_mitigation", "collateral", "collateral_outside_estate", "derivative_type"],
            Kind.Mortgage => ["collateral", "guarantee"],
            Kind.DefaultedLoan => ["recovery"],
            _ => [],
        };

    private static DerivativeKind DerivativeType(Fields row) =>
        row.Choice<DerivativeKind>("derivative_type") ?? DerivativeKind.Other;

    private void Add(MarketExposure line)
    {
        if (line.Class == AssetClass.Cash)
        {
            AddType1(
                line.Issuer,
                ProbabilityOfDefault.ForRating(
                    rules,
                    line.Rating,
                    kind: line.IsBank ? CounterpartyKind.Bank : CounterpartyKind.Other
                ),
                line.Value
            );
        }
        else if (line.Class == AssetClass.Mortgage)
        {
            otherType2 += LossGivenDefault.Mortgage(rules, line.Value, line.Collateral);
        }
    }

    private void Add(Fields row, Kind kind)
    {
        foreach (
            var unused in Terms
                .Except(Uses(kind))
                .Where(name => row.Has(name) && FlagText.Read(row.Text(name) ?? "") != false)
        )
        {
            row.Error(unused, $"'{unused}' does not apply to {Names.SnakeCase(kind)}", "Leave it empty");
        }

        var value = kind is Kind.Reinsurance or Kind.Derivative ? row.Number("value") ?? 0 : row.Amount("value");
        switch (kind)
        {
            case <= Kind.OtherType1:
                var pd = Probability(row, kind);
                AddType1(row.Text("name"), pd, kind <= Kind.Derivative ? MitigatingLoss(row, kind, value) : value);
                break;
            case Kind.Receivable:
                otherType2 += value;
                break;
            case Kind.OverdueReceivable:
                overdue += value;
                break;
            case Kind.Mortgage:
                otherType2 += LossGivenDefault.Mortgage(
                    rules,
                    value,
                    row.Amount("collateral"),
                    row.Amount("guarantee")
                );
                break;
            case Kind.DefaultedLoan when rules.Block<DefaultRules>().DefaultedLoanFactor is not null:
                defaultedLoans += LossGivenDefault.DefaultedLoan(rules, value, row.Amount("recovery"));
                break;
            default:
                row.Error(
                    "kind",
                    $"under the {rules.Name} rules a defaulted loan bears spread risk",
                    "List it among the investments"
                );
                break;
        }
    }

    private double Probability(Fields row, Kind kind)
    {
        var ofCounterparty = ProbabilityOfDefault.ForRating(
            rules,
            row.Rating(),
            row.Number("solvency_ratio", 0, 20),
            row.Choice<CounterpartyKind>("counterparty_type") ?? default
        );
        return kind is Kind.Derivative
            ? ProbabilityOfDefault.ForDerivative(rules, DerivativeType(row), ofCounterparty)
            : ofCounterparty;
    }

    private double MitigatingLoss(Fields row, Kind kind, double value)
    {
        if (!row.Has("risk_mitigation"))
        {
            row.Error(
                "risk_mitigation",
                "'risk_mitigation' is missing",
                "State by how much this counterparty lowers the underwriting or market charge, 0 if not at all"
            );
        }

        var collateral = new Collateral(row.Amount("collateral"), row.Flag("collateral_outside_estate") ?? false);
        return kind is Kind.Reinsurance
            ? LossGivenDefault.Reinsurance(
                rules,
                value,
                row.Amount("risk_mitigation"),
                collateral,
                row.Flag("encumbered") ?? false
            )
            : LossGivenDefault.Derivative(rules, DerivativeType(row), value, row.Amount("risk_mitigation"), collateral);
    }

    /// <summary>A row without a name is a single name of its own.</summary>
    private void AddType1(string? name, double pd, double loss) =>
        type1.Add(new(name is null || names.TryAdd(name, type1.Count) ? type1.Count : names[name], pd, loss));
}
