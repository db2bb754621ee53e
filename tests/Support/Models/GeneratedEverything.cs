using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Tests.Support;

/// <summary>
/// A group drawn from a seed, with every kind of segment, treaties inside and out, contract groups, filed figures, two
/// currencies, limits, rules and risks. Its main insurer is <see cref="ModelBuilding.Entity"/>.
/// </summary>
internal static class GeneratedEverything
{
    public const string Inside = "co/reinsurance/inside";

    public static Model Of(int seed)
    {
        var insurer = GeneratedModel.Of(seed, withLoans: true);
        foreach (
            var kind in (TableKind[])
                [TableKinds.Holdings, TableKinds.Derivatives, TableKinds.Debts, CounterpartyTableKinds.Debtors]
        )
        {
            insurer = insurer.With(kind, [.. insurer.Rows(kind).Select(row => row.With("entity", Entity))]);
        }

        var ledgers = Ledgers(insurer);
        return (insurer with { Settings = insurer.Settings with { Horizon = 3 + (seed % 2) } })
            .With(TableKinds.Curve, [])
            .With(TableKinds.CurveSettings, [])
            .State(
                Entity,
                ("risk_free_rate", 0.02),
                ("basis", "accident_year"),
                ("filed_scr", 400),
                ("filed_recoverables", 10),
                ("filed_scr_market", 60),
                ("filed_scr_non_life", 300),
                ("filed_scr_operational", 30),
                ("filed_deferred_tax", 15),
                ("own_funds_deductions", 12),
                ("filed_gaps", "lasting")
            )
            .State(ledgers[0], ("filed_claims_best_estimate", 200), ("filed_premium_best_estimate", 40))
            .ContractGroup("portfolio", [ledgers[0]])
            .ContractGroup("warranty", [])
            .Holding("top", equity: 700, cash: 100)
            .Adopt(GeneratedModel.Of(seed + 1), "b")
            .State("b", ("currency", "GBP"), ("exchange_rate", 1.2), ("established", "third_country"))
            .Captive("re", equity: 600, cash: 600)
            .Treaty(
                "inside",
                ledgers,
                ("type", "quota_share"),
                ("share", 0.3),
                ("commission_rate", 0.2),
                ("reinsurer", "re"),
                ("reinsurer_rating", "A")
            )
            .Accepting("re/from_co", Inside, [], ("line_of_business", "miscellaneous"))
            .Captive("open", equity: 400, cash: 400)
            .Accepted(
                "open/market",
                ("line_of_business", "np_property"),
                ("opening_written_premium", 100),
                ("written_premium", 100),
                ("loss_ratio", 0.6),
                ("pattern", Ages(0.3, 0.5, 0.2))
            )
            .Own("top", Entity, 1, 400)
            .Own("top", "b", 0.6, 200)
            .Own("top", "re", 1, 0)
            .Own("top", "open", 1, 0, method: 1 + (seed % 2))
            .Scenario("sterling", "central", Change("exchange_rate", Operation.Multiply, 0.8, 2027, null, "b"))
            .Scenario("managed", "central", Change("loss_ratio", Operation.Add, 0.3, 2026, 2026))
            .Limit("appetite", "coverage_ratio", ("minimum", 1.3), ("tolerance", 0.1))
            .Rule(
                "hold",
                "payout_rate",
                ("scenario", "managed"),
                ("node", Entity),
                ("measure", "coverage_ratio"),
                ("below", 1.5),
                ("set", 0)
            )
            .Rule(
                "reprice",
                "price_action",
                ("scenario", "managed"),
                ("node", Entity),
                ("measure", "net_combined_ratio"),
                ("above", 1),
                ("add", 0.03)
            )
            .Risk("reserves", "run_off_gain", "lognormal", ("volatility", 0.05))
            .Risk("equities", "equity_shock", "lognormal", ("volatility", 0.15));
    }

    /// <summary>The paths of the main insurer's direct and accepted segments.</summary>
    public static string[] Ledgers(Model model) =>
        [.. model.Nodes.Where(node => node.Entity == Entity && node.DrivesOwnLedger).Select(node => node.Path)];
}
