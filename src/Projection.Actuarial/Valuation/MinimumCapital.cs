using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Valuation;

/// <summary>An entity's MCR, and the Solvency I margin that it replaced.</summary>
internal static class MinimumCapital
{
    public static void Fill(YearEnd at, Provisions provisions, FigureRow now)
    {
        var (entity, t) = (at.Entity, at.Year);
        if (at.Basis.Choice<Undertaking>(Input.Undertaking) == Undertaking.Holding)
        {
            (now[Figure.McrLinearNonLife], now[Figure.McrLinearLife], now[Figure.McrFloor], now[Figure.Mcr]) = (0, 0, 0, 0);
            return;
        }

        var keys = CapitalAllocation.AlignmentShares(provisions);
        var lines = new McrLine[entity.Segments.Length];
        for (var s = 0; s < lines.Length; s++)
        {
            var (value, accounts) = (provisions.Segments[s], entity.Segments[s].Position.Accounts);
            var filed = keys[s] * (now[Figure.BestEstimateAlignment] - now[Figure.RecoverablesAlignment]);
            lines[s] = new(
                entity.Segments[s].Line,
                value.Claims + value.Premium - value.ClaimsRecoverables - value.PremiumRecoverables + filed,
                accounts[Figure.WrittenPremium, t] - accounts[Figure.CededPremium, t]);
        }

        now[Figure.McrLinearNonLife] = Mcr.LinearNonLife(at.Rules, lines);
        now[Figure.McrLinearLife] = Mcr.LinearLife(at.Rules, new(Other: now[Figure.AnnuityBestEstimate]));
        now[Figure.McrFloor] = at.Basis.Or(Input.McrFloor, t, Mcr.AbsoluteFloor(at.Rules, Kind(entity), entity.EurosPerUnit));
        now[Figure.Mcr] = Mcr.Of(at.Rules, now[Figure.McrLinearNonLife] + now[Figure.McrLinearLife], now[Figure.Scr], now[Figure.McrFloor]).Mcr;
    }

    /// <summary>On the claims of the last three plan years, or as many as there are. The opening year has none, and so no margin.</summary>
    public static double SolvencyOneMargin(YearEnd at, Figures entity)
    {
        var (years, gross, ceded) = (Math.Min(3, at.Year), 0.0, 0.0);
        for (var year = at.Year - years + 1; year <= at.Year; year++)
        {
            (gross, ceded) = (gross + entity[Figure.ClaimsIncurred, year], ceded + entity[Figure.CededClaims, year]);
        }

        return years == 0
            ? double.NaN
            : SolvencyOne.NonLife(at.Rules, entity[Figure.WrittenPremium, at.Year], gross / years, (gross - ceded) / gross, at.Entity.EurosPerUnit).Required;
    }

    private static UndertakingKind Kind(EntitySetup entity) => entity.Basis.Final.Choice<Undertaking>(Input.Undertaking) switch
    {
        Undertaking.Reinsurer => UndertakingKind.Reinsurer,
        Undertaking.CaptiveReinsurer => UndertakingKind.CaptiveReinsurer,
        _ when entity.Segments.Any(segment => segment.Line
            is LineOfBusiness.MotorLiability or LineOfBusiness.MarineAviationTransport or LineOfBusiness.GeneralLiability or LineOfBusiness.CreditSuretyship)
            => UndertakingKind.NonLifeLiability,
        _ => UndertakingKind.NonLife,
    };
}
