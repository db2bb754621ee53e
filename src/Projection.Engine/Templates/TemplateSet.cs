using Projection.Engine.Exhibits;

namespace Projection.Engine.Templates;

/// <summary>
/// An entity's results by the row and column codes of the Solvency II disclosure templates. Rows that a plan has no
/// figure for are left out.
/// </summary>
internal static class TemplateSet
{
    public static List<Exhibit> Build(EntityCase c)
    {
        var book = new BookByLine(c);
        return
        [
            BalanceSheetTemplate.Build(c, book),
            .. LineOfBusinessTemplates.PremiumsAndClaims(c, book),
            LineOfBusinessTemplates.Provisions(c, book),
            .. CapitalTemplates.OwnFundsByTier(c),
            CapitalTemplates.StandardFormula(c),
            .. CapitalTemplates.MinimumCapital(c, book),
        ];
    }
}
