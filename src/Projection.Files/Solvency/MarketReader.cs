using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Standalone;
using Projection.Files.Documents;
using Projection.Files.Tables;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Files.Solvency;

/// <summary>Reads the exposures of the market module.</summary>
internal static class MarketReader
{
    public static Position Add(Position position, Mapping root, ReadOptions options)
    {
        var top = Fields.Within(root);
        var rows = Fields.Rows(
            root["investments"],
            options,
            "class",
            "market_value",
            "name",
            "issuer",
            "rating",
            "currency",
            "duration",
            "solvency_ratio",
            "is_bank",
            "collateral",
            "spread_stress"
        );
        var bound = position.Rules["symmetric_adjustment.bound"].Number;
        position = position with
        {
            Investments = [.. rows.Select(Investment).OfType<MarketExposure>()],
            SymmetricAdjustment = top.Number("symmetric_adjustment", -bound, bound) ?? 0,
            InterestLosses = InterestLosses(position, root, options, out var currenciesWithFlows),
            ForeignLiabilities = ForeignLiabilities(root["foreign_liabilities"]?.Map()),
        };
        if (!position.Entered.ContainsKey(Charge.Market))
        {
            CheckComplete(position, top, currenciesWithFlows);
        }

        return position;
    }

    public static string? Currency(Fields row)
    {
        var code = row.Text("currency");
        return code is not null && IsCurrency(code, row.Locate("currency"), row.Faults)
            ? code.ToUpperInvariant()
            : null;
    }

    private static bool IsCurrency(string code, Location where, FaultList faults)
    {
        if (!Currencies.Codes.Contains(code))
        {
            faults.Error(where, $"{UserText.Quote(code)} is not a currency", "Use an ISO 4217 code such as EUR");
        }

        return Currencies.Codes.Contains(code);
    }

    private static void CheckComplete(Position position, Fields top, HashSet<string> currenciesWithFlows)
    {
        var entered = position.Entered;
        var investments = position.Investments;
        var debtCurrencies = investments
            .Where(line => line.Class.IsDebt())
            .Select(line => line.Currency ?? position.Currency)
            .Distinct();
        foreach (
            var currency in debtCurrencies
                .Except(currenciesWithFlows)
                .Where(_ => !entered.ContainsKey(Charge.InterestUp) || !entered.ContainsKey(Charge.InterestDown))
        )
        {
            top.Error(
                "investments",
                $"debt in {currency} is held, but nothing gives its interest risk",
                "Add 'curves' and 'cash_flows', or enter interest_up and interest_down under modules, market"
            );
        }

        if (
            investments.Any(line => line.Class.IsEquity())
            && !top.Has("symmetric_adjustment")
            && !entered.ContainsKey(Charge.Equity)
        )
        {
            top.Faults.Warn(
                top.Locate("investments"),
                "equity is held without a 'symmetric_adjustment', so 0 is used",
                "State the one that EIOPA publishes for the valuation date"
            );
        }

        if (
            investments.Any(line => line.Class.BearsConcentrationRisk() && line.Issuer is null)
            && !entered.ContainsKey(Charge.Concentration)
        )
        {
            top.Faults.Warn(
                top.Locate("investments"),
                "investments without an issuer are taken as diversified, with no concentration risk",
                "Name the issuer of any large one"
            );
        }
    }

    private static MarketExposure? Investment(Fields row)
    {
        if (
            !row.Require("class", "market_value")
            || (row.Choice<AssetClass>("class"), row.Number("market_value")) is not ({ } kind, { } value)
        )
        {
            return null;
        }

        var exposure = new MarketExposure(kind, value)
        {
            Issuer = row.Text("issuer"),
            Rating = row.Rating(),
            Currency = Currency(row),
            Duration = row.Number("duration"),
            SolvencyRatio = row.Number("solvency_ratio"),
            IsBank = row.Flag("is_bank") ?? false,
            Collateral = row.Amount("collateral"),
            SpreadStress = row.Number("spread_stress"),
        };
        foreach (var (column, cause, mend) in exposure.Validate())
        {
            row.Error(column, Sentence.Lower(cause), mend);
        }

        return exposure;
    }

    private static List<KeyValuePair<string, double>> ForeignLiabilities(Mapping? map) =>
        [
            .. (map?.Pairs ?? [])
                .Where(pair => IsCurrency(pair.Key, pair.Where, map!.Faults))
                .Select(pair => KeyValuePair.Create(pair.Key, Fields.Within(map!).Number(pair.Key) ?? 0)),
        ];

    private static List<InterestLoss> InterestLosses(
        Position position,
        Mapping root,
        ReadOptions options,
        out HashSet<string> currencies
    )
    {
        var curves = new Dictionary<string, CurveEntry>();
        foreach (
            var curve in (root["curves"]?.Items() ?? []).Select(entry => new CurveEntry(
                entry,
                position.Currency,
                options
            ))
        )
        {
            if (!curves.TryAdd(curve.Currency, curve))
            {
                root.Faults.Error(curve.Where, $"{curve.Currency} has a second curve", "Keep one for each currency");
            }
        }

        var losses = new List<InterestLoss>();
        var rows = Fields
            .Rows(root["cash_flows"], options, "time", "currency", "assets", "liabilities", "spread")
            .ToLookup(row => Currency(row) ?? position.Currency);
        currencies = [.. rows.Select(group => group.Key)];
        foreach (var group in rows)
        {
            var flows = group
                .Where(row => row.Require("time"))
                .Select(row => new CashFlow(
                    row.Number("time", 0, 150) ?? 0,
                    row.Number("assets") ?? 0,
                    row.Number("liabilities") ?? 0,
                    row.Number("spread", -0.1, 1) ?? 0
                ))
                .ToList();
            if (!curves.TryGetValue(group.Key, out var curve))
            {
                group
                    .First()
                    .Error("currency", $"no curve discounts the cash flows in {group.Key}", "Add one under 'curves'");
            }
            else if (
                curve.Open((int)Math.Ceiling(flows.Select(flow => flow.Time).Append(1).Max()), position.Rules)
                is var (market, shocked)
            )
            {
                losses.Add(flows.Aggregate(default(InterestLoss), (sum, flow) => sum + flow.Loss(market, shocked)));
            }
        }

        return losses;
    }
}
