using Projection.Actuarial.Plan;
using Projection.Engine.Results;

namespace Projection.Engine.Simulation;

/// <summary>
/// The first year's loss of basic own funds that one path in 200 passes, beside the SCR that stands for it.
/// </summary>
/// <param name="Top">An entity or the group.</param>
/// <param name="AgainstPlan">
/// Against the own funds that the scenario itself reaches. Like the SCR, it gives no credit for the planned profit. NaN
/// if the paths are too few.
/// </param>
/// <param name="FromOpening">Against those of the valuation date.</param>
/// <param name="Undrawn">The parts of that SCR which no risk draws.</param>
internal sealed record OneYearLoss(string Top, double AgainstPlan, double FromOpening, double Scr, RiskModule[] Undrawn)
{
    /// <summary>Article 101(3) of Directive 2009/138/EC.</summary>
    public const double Level = 0.995;

    /// <summary>The fall in basic own funds over the first year, before its dividend, new capital and debt.</summary>
    public static double OnPath(ScenarioResult result, string top)
    {
        var figures = result.Find(top)!.Figures;
        double Funds(int yearEnd) => figures[Figure.OwnFunds, yearEnd] - figures[Figure.SubordinatedDebt, yearEnd];
        return Funds(0) - (Funds(1) + figures[Figure.DividendDeclared, 1] - figures[Figure.CapitalInjection, 1]);
    }
}
