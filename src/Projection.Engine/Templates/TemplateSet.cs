using Projection.Engine.Exhibits;

namespace Projection.Engine.Templates;

/// <summary>
/// An entity's results by the row and column codes of the Solvency II disclosure templates. Rows that a plan has no
/// figure for are left out.
/// </summary>
internal static class TemplateSet
{
    public static List<Exhibit> Build(EntityCase c) => [.. Summaries(c), .. Details(c)];

    /// <summary>The claims triangles, and the modules of the SCR that the entity has.</summary>
    public static List<Exhibit> Details(EntityCase c) =>
        c.Result.Workings.Length == 0
            ? []
            : [.. ClaimsTemplate.Build(c), .. new ModuleTemplates(c, new BookByLine(c)).Build()];

    /// <summary>The balance sheet, the accounts, own funds and the two requirements.</summary>
    public static List<Exhibit> Summaries(EntityCase c)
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
