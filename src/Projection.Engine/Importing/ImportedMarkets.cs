using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Market;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Notation;
using static Projection.Engine.Importing.ImportDraft;

namespace Projection.Engine.Importing;

/// <summary>States the economy and the returns on investments, of which a filing says next to nothing.</summary>
internal static class ImportedMarkets
{
    /// <summary>Euro rates were near nil from the start of Solvency II until this year.</summary>
    private const int YearRatesRose = 2022;

    public static void State(ImportDraft draft, Filing filing, ImportedAssets assets)
    {
        draft.State(
            Entity,
            Input.Inflation,
            0.02,
            "A guess. Loss ratios and reserves are taken to hold it, so only a departure from it moves them"
        );
        if (FiledLine.All(filing).Any(line => line.Written > 0))
        {
            draft.State(
                Entity,
                Input.IndexBase,
                Names.SnakeCase(IndexBase.Opening),
                "A departure from that inflation reaches new claims too"
            );
        }
        if (draft.Model.Rows(TableKinds.Curve).Count == 0)
        {
            var rate = draft.Year < YearRatesRose ? 0 : 0.025;
            draft.Suppose(
                Entity,
                Input.RiskFreeRate,
                rate,
                "The curve is flat, since no --curve was given",
                rate + 0.01
            );
        }

        if (assets.Holds(kind => kind.IsEquity()))
        {
            draft.Suppose(Entity, Input.DividendYield, 0.025, "Equities pay this, and do not grow", alternative: 0.05);
        }

        if (assets.Holds(kind => kind == AssetClass.Property))
        {
            draft.Suppose(Entity, Input.RentYield, 0.03, "Property earns this, and does not grow", alternative: 0.05);
        }

        var expenses = FiledLine.All(filing).Sum(line => line.Account("R0710", "R0720", "R0730"));
        draft.StateUnlessNil(
            Entity,
            Input.InvestmentExpenseRate,
            Rate(expenses, assets.All.Sum(asset => asset.Value), 0.1),
            "S.05.01 R0710 to R0730 over investments"
        );
    }

    public static void GuessesOnDebt(ImportDraft draft, ImportedAssets assets)
    {
        if (assets.IsListed)
        {
            return;
        }
        Func<Model, Model> Changing(Func<ListedAsset, ListedAsset> change) =>
            model =>
                ImportedAssets.Holding(
                    model,
                    [
                        .. assets
                            .ForTrials()
                            .Select(asset => change(asset with { Lines = [.. asset.Lines.Select(change)] })),
                    ]
                );

        if (assets.Holds(kind => kind.IsDebt()))
        {
            var tried = assets.BondDuration + 3;
            var longer = Changing(asset => asset.WithBondsAt(tried));
            draft.Guesses.Add(
                new(
                    Entity,
                    "duration of bonds",
                    $"{NumberText.Write(assets.BondDuration)}, since no list of assets (S.06.02) was given",
                    NumberText.Write(tried),
                    longer
                )
                {
                    Scenario = StarterScenarios.RatesUp,
                }
            );
        }

        if (assets.Holds(kind => kind == AssetClass.CorporateBond))
        {
            var weaker = Changing(asset => asset.Rating == "A" ? asset with { Rating = "BBB" } : asset);
            draft.Guesses.Add(
                new(
                    Entity,
                    "rating of bonds and banks",
                    "A, and widely spread, since no list of assets (S.06.02) was given",
                    "BBB",
                    weaker
                )
                {
                    Scenario = StarterScenarios.Spreads,
                }
            );
        }
    }
}
