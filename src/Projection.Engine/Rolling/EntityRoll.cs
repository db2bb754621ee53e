using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Valuation;
using Projection.Modeling.Models;

namespace Projection.Engine.Rolling;

/// <summary>States an entity's own closing items as its opening ones.</summary>
internal static class EntityRoll
{
    /// <summary>The symmetric adjustment averages the index over three years.</summary>
    private const int IndexYearEnds = 4;

    /// <summary>Each filed figure, the result that it fixes, and their difference.</summary>
    public static (Input Filed, Figure Total, Figure Difference)[] Filings { get; } =
    [
        (Input.FiledBestEstimate, Figure.BestEstimate, Figure.BestEstimateAlignment),
        (Input.FiledRecoverables, Figure.Recoverables, Figure.RecoverablesAlignment),
        (Input.FiledRiskMargin, Figure.RiskMargin, Figure.RiskMarginAlignment),
        (Input.FiledScr, Figure.Scr, Figure.ScrAlignment),
    ];

    private static (Input Opening, Figure Closing)[] Carried { get; } =
    [
        (Input.OpeningEquity, Figure.Equity),
        (Input.ShareCapital, Figure.ShareCapital),
        (Input.OpeningDividendDue, Figure.DividendDeclared),
        (Input.OpeningIntangibles, Figure.Intangibles),
        (Input.OpeningReceivables, Figure.Receivables),
        (Input.OpeningOtherAssets, Figure.OtherAssets),
        (Input.OpeningPayables, Figure.Payables),
        (Input.OpeningOtherLiabilities, Figure.OtherLiabilities),
        (Input.OpeningTaxLosses, Figure.TaxLosses),
    ];

    public static void Apply(RollDraft draft, ClosedEntity entity)
    {
        var node = entity.Node;
        var figures = entity.Result.Figures;
        var statesEquity = entity.Basis.Has(Input.OpeningEquity);
        foreach (var (opening, closing) in Carried.Where(item => statesEquity || item.Opening != Input.OpeningEquity))
        {
            draft.Open(node, opening, figures[closing, 1]);
        }

        draft.Open(node, Input.OpeningEquityIndex, entity.Projection.EquityIndex.Levels.Reverse().Take(IndexYearEnds));
        ExchangeRate(draft, entity);
        ProxyCharges(draft, entity);
        FiledFigures.Roll(draft, entity);
        foreach (var (filed, total, difference) in Filings)
        {
            draft.Open(node, filed, figures[difference, 1] == 0 ? double.NaN : figures[total, 1]);
        }

        if (
            Array.Exists(Filings, filing => figures[filing.Difference, 1] != 0)
            && entity.Basis.Has(Input.AlignmentYears)
        )
        {
            draft.State(
                node,
                Input.AlignmentYears,
                Statement.FromNumber(Math.Max(1, entity.Basis[Input.AlignmentYears] - 1))
            );
        }
    }

    /// <summary>The closed year's currency shock is now in the stated rates.</summary>
    private static void ExchangeRate(RollDraft draft, ClosedEntity entity)
    {
        var stated = entity.Basis.SeriesOf(Input.ExchangeRate).TakeWhile(double.IsFinite).ToArray();
        if (entity.Resolved.RatePaths is null || !Amounts.Differ(entity.Resolved.Rates[1], Basis.At(stated, 1)))
        {
            return;
        }

        var shock = entity.Resolved.Rates[1] / Basis.At(stated, 1);
        var rates = Enumerable
            .Range(1, Math.Max(1, stated.Length - 1))
            .Select(yearEnd => shock * Basis.At(stated, yearEnd));
        draft.State(entity.Node, Input.ExchangeRate, Statement.From(draft.ClosedYear, rates));
        draft.Note($"These exchange rates are restated for the currency shock of {draft.ClosedYear}", entity.Node.Path);
    }

    /// <summary>A charge that keeps a ratio found at an earlier date is entered, so that the ratio goes on.</summary>
    private static void ProxyCharges(RollDraft draft, ClosedEntity entity)
    {
        Outlook[] outlooks = [.. entity.Setup.Segments.Select(segment => segment.Position.Outlooks[1])];
        bool TailsOff(bool health) => Proxies.HasTail(entity.Basis) && !Proxies.HasCoverAhead(outlooks, health);
        (bool Applies, Input Entered, Figure Charge)[] charges =
        [
            (Proxies.IsOperationalProportional(entity.Basis), Input.ScrOperational, Figure.ScrOperational),
            (TailsOff(health: false), Input.ScrNonLifeCatastrophe, Figure.ScrNonLifeCatastrophe),
            (TailsOff(health: true), Input.ScrHealthCatastrophe, Figure.ScrHealthCatastrophe),
        ];
        foreach (var (applies, entered, charge) in charges)
        {
            var amount = entity.Result.Figures[charge, 1];
            if (applies && amount > 0 && !entity.Basis.Has(entered, 1))
            {
                var others = draft.Statements.GetValueOrDefault(new(entity.Node.Path, RollDraft.Name(entered)))
                    ?? new();
                draft.State(
                    entity.Node,
                    entered,
                    others with
                    {
                        Exceptions = others.Exceptions.With(draft.ClosedYear, amount),
                    }
                );
                draft.Note(
                    $"These charges follow premium and reserve risk, and are entered for the end of {draft.ClosedYear}",
                    $"{RollDraft.Name(entered)} of {entity.Node.Path}"
                );
            }
        }
    }
}
