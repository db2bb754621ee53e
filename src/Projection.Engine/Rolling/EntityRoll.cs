using Projection.Actuarial.Plan;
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
        foreach (var (opening, closing) in Carried)
        {
            draft.Open(node, opening, figures[closing, 1]);
        }

        draft.Open(node, Input.OpeningEquityIndex, entity.Projection.EquityIndex.Levels.Reverse().Take(IndexYearEnds));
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
}
