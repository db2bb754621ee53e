using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;
using Projection.Actuarial.Statistics;
using Projection.Engine.Results;
using Projection.Modeling.Models;
using static Projection.Engine.Importing.ImportDraft;

namespace Projection.Engine.Importing;

/// <summary>Finds what the templates leave unknown of the SCR, so that little is left to alignment.</summary>
internal sealed class ModuleFit(ImportDraft draft, FiledLine[] lines, RuleSet rules, ImportTrials trials)
{
    private const int Halvings = 40;
    private const double LargeGap = 0.1;

    /// <summary>Each is a projection, and they give a share to the nearest per cent.</summary>
    private const int HalvingsOfShare = 7;

    private Filing Filing => lines[0].Filing;

    public void Run(ImportedAssets assets)
    {
        if (assets.UnknownFunds is { } funds)
        {
            FundsMix(assets, funds);
        }

        if (!assets.IsListed)
        {
            BondDuration(assets);
        }

        var opened = trials.Open(draft.Model);
        Catastrophes(opened.Figures);
        FutureProfit();
        ReferencePremium(Input.ReferencePremiumNonLife, Input.ScrNonLifeCatastrophe, isHealth: false, opened);
        ReferencePremium(Input.ReferencePremiumHealth, Input.ScrHealthCatastrophe, isHealth: true, opened);
    }

    /// <summary>The value from 0 to a bound at which a rising function meets a target, or the nearer end.</summary>
    private static double Solve(Func<double, double> rising, double target, double most, int halvings)
    {
        if (rising(0) >= target)
        {
            return 0;
        }

        var bracket = new Bracket(0, most);
        for (var step = 0; step < halvings; step++)
        {
            bracket.Halve(isAboveMiddle: rising(bracket.Middle) < target);
        }

        return bracket.Middle;
    }

    private void FundsMix(ImportedAssets assets, ListedAsset funds)
    {
        var place = assets.All.IndexOf(funds);
        Model Mixed(Model model, double share) =>
            ImportedAssets.Holding(
                model,
                [
                    .. assets.All.Select(
                        (asset, i) =>
                            i == place ? SheetAssets.Mixed(funds, share).WithBondsAt(assets.BondDuration) : asset
                    ),
                ]
            );

        var solved = Solve(
            share => trials.Open(Mixed(draft.Model, share)).Figures[Figure.ScrMarket, 0],
            Filing.Requirement("R0010"),
            most: 1,
            HalvingsOfShare
        );
        var equities = solved > 0.99 ? 1 : Math.Round(solved, 2);
        var note =
            $"{equities:0%} equities and the rest corporate bonds, which comes nearest to the market module of S.25.01 R0010";
        assets.All[place] = SheetAssets.Mixed(funds, equities) with { Note = $"{funds.Note}. A guess: {note}" };
        draft.Model = ImportedAssets.Holding(draft.Model, assets.All);
        var other = equities > 0.5 ? equities - 0.25 : equities + 0.25;
        draft.Guesses.Add(
            new(Entity, "what funds hold", note, $"{other:0%} equities", model => Mixed(model, other))
            {
                Scenario = StarterScenarios.Equities,
            }
        );
    }

    /// <summary>
    /// Where the market module is still far above the filed one, the bonds are shorter than they were taken to be.
    /// </summary>
    private void BondDuration(ImportedAssets assets)
    {
        var filed = Filing.Requirement("R0010");
        List<ListedAsset> At(double duration) => assets.All.ConvertAll(asset => asset.WithBondsAt(duration));
        double Market(double duration) =>
            trials.Open(ImportedAssets.Holding(draft.Model, At(duration))).Figures[Figure.ScrMarket, 0];

        if (filed <= 0 || Market(ListedAsset.UsualDuration) <= (1 + LargeGap) * filed)
        {
            return;
        }

        var nearest = Enumerable
            .Range(0, 8)
            .Select(step => ListedAsset.UsualDuration - (0.5 * step))
            .MinBy(duration => Math.Abs(Market(duration) - filed));
        var fitted = At(nearest);
        assets.All.Clear();
        assets.All.AddRange(fitted);
        assets.BondDuration = nearest;
        draft.Model = ImportedAssets.Holding(draft.Model, assets.All);
    }

    private void Catastrophes(Figures own)
    {
        if (lines.Any(line => !line.Line.IsHealth()))
        {
            double Module(double charge) =>
                UnderwritingRisk.NonLife(
                    rules,
                    own[Figure.ScrNonLifePremiumReserve, 0],
                    catastrophe: charge,
                    lapse: own[Figure.ScrNonLifeLapse, 0]
                );

            Catastrophe(Input.ScrNonLifeCatastrophe, new("S.26.05", "R0500", "C0160"), "R0050", Module);
        }

        if (lines.Any(line => line.Line.IsHealth()))
        {
            var likeNonLife = UnderwritingRisk.HealthNslt(
                own[Figure.ScrHealthPremiumReserve, 0],
                own[Figure.ScrHealthLapse, 0]
            );
            Catastrophe(Input.ScrHealthCatastrophe, new("S.26.04", "R1540", "C0260"), "R0040", charge =>
                UnderwritingRisk.Health(rules, likeNonLife, own[Figure.ScrHealthSlt, 0], charge)
            );
        }
    }

    private void Catastrophe(Input charge, CellCode cell, string moduleRow, Func<double, double> module)
    {
        // The row has a net and a gross column where the module can be absorbed.
        if (Filing.Figures(cell.Template).Where(other => other.Row == cell.Row).Max(Filing.Amount) is > 0 and var filed)
        {
            draft.State(Entity, charge, filed, $"{cell.Template} {cell.Row}");
            return;
        }

        var isHealth = charge == Input.ScrHealthCatastrophe;
        if (!lines.Any(line => line.Line.IsHealth() == isHealth && line.Written > 0))
        {
            draft.State(Entity, charge, 0, "These lines write no premium");
            return;
        }

        var target = Filing.Requirement(moduleRow);
        var implied = Math.Round(Solve(module, target, target, Halvings), 3);
        draft.Suppose(
            Entity,
            charge,
            implied,
            $"What the module of S.25.01 {moduleRow} leaves for catastrophes. State exposures in its place",
            implied + (0.25 * target)
        );
    }

    private void FutureProfit()
    {
        var rate = draft.Value(Entity, Input.TaxRate);
        var byProfit = Math.Abs(Filing.Requirement("R0660"));
        var carriedBack = Math.Abs(Filing.Requirement("R0670") + Filing.Requirement("R0680"));
        var beyondLiabilities =
            Math.Abs(Filing.Requirement("R0150")) - Math.Max(0, ImportedSheet.NetDeferredTax(Filing));
        draft.StateUnlessNil(Entity, Input.TaxCarryBack, carriedBack, "S.25.01 R0670 + R0680");
        var profit = rate > 0 ? Math.Round(Math.Max(byProfit, beyondLiabilities - carriedBack) / rate, 3) : 0;
        var note =
            byProfit > 0
                ? "S.25.01 R0660 over the tax rate"
                : "What S.25.01 R0150 exceeds the net deferred tax liability by, over the tax rate";
        draft.StateUnlessNil(Entity, Input.FutureTaxableProfit, profit, note);
    }

    private void ReferencePremium(Input reference, Input charge, bool isHealth, EntityResult opened)
    {
        var paths = lines.Where(line => line.Line.IsHealth() == isHealth).Select(line => line.Path).ToHashSet();
        var premium = opened
            .Nodes.Where(node => paths.Contains(node.Path))
            .Sum(node => node.Figures[Figure.EarnedPremium, 1]);
        if (premium > 0 && draft.Value(Entity, charge) + draft.Value(Entity, Input.FutureTaxableProfit) > 0)
        {
            draft.State(
                Entity,
                reference,
                Math.Round(premium, 3),
                "The first plan year's, so that the catastrophe charge and the future taxable profit follow premium"
            );
        }
    }
}
