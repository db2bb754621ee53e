using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Valuation;

/// <summary>An entity's MCR (Articles 248 to 253). A holding has none, so all its terms are zero.</summary>
/// <param name="Notional">Of a composite: its notional non-life and life MCRs.</param>
internal readonly record struct MinimumCapital(
    double LinearNonLife,
    double LinearLife,
    double AbsoluteFloor,
    double Total,
    (double NonLife, double Life)? Notional
)
{
    public static MinimumCapital Value(
        ValuationPoint at,
        Provisions provisions,
        in BestEstimates values,
        double scr,
        OpeningAlignment alignment
    )
    {
        if (at.Basis.Choice<Undertaking>(Input.Undertaking) == Undertaking.Holding)
        {
            return default;
        }

        var rules = at.Rules;
        var kind = KindOf(at.Entity);
        var modelled = Mcr.LinearNonLife(rules, NonLifeTerms(at, provisions, values));
        var nonLife = alignment.AtFiledRatio(Input.FiledMcrLinearNonLife, at.YearEnd, modelled);
        var life = Mcr.LinearLife(rules, LifeTerms(provisions, values));
        var floor = at.Basis.Or(
            Input.McrFloor,
            at.YearEnd,
            Mcr.AbsoluteFloor(rules, kind, at.Entity.EurosPerUnitAt(at.YearEnd))
        );
        var total = Mcr.Combine(rules, nonLife + life, scr, floor).Mcr;
        if (!kind.IsComposite())
        {
            return new(nonLife, life, floor, total, Notional: null);
        }

        var notional = Mcr.Notional(rules, kind, nonLife, life, scr, floor);
        return new(nonLife, life, floor, total, (notional.NonLife.Mcr, notional.Life.Mcr));
    }

    /// <summary>
    /// Each non-life segment's net best estimate, with its part of the filed differences, and its net written premium.
    /// </summary>
    public static McrLine[] NonLifeTerms(ValuationPoint at, Provisions provisions, in BestEstimates entity)
    {
        var shares = provisions.AlignmentShares();
        var netAlignment = entity.Alignment - entity.RecoverablesAlignment;
        var terms = new McrLine[shares.Length];
        for (var s = 0; s < terms.Length; s++)
        {
            var segment = at.Entity.Segments[s];
            if (segment.Line is { } line)
            {
                var own = provisions.Segments[s].Values;
                var accounts = segment.Position.Accounts;
                var netBestEstimate = own.Claims + own.Premium - own.ClaimsRecoverables - own.PremiumRecoverables;
                var netPremium =
                    accounts[Figure.WrittenPremium, at.YearEnd] - accounts[Figure.CededPremium, at.YearEnd];
                var (recoverables, premium) = Unrecognised(at, provisions, s);
                terms[s] = new(line, netBestEstimate + recoverables + (shares[s] * netAlignment), netPremium + premium);
            }
        }

        return terms;
    }

    public static McrLife LifeTerms(Provisions provisions, in BestEstimates entity)
    {
        var (guaranteed, discretionary) = provisions.WithProfits();
        var other = OtherLifeProvisions(
            entity.Annuities,
            entity.Life - guaranteed - discretionary,
            entity.LifeRecoverables
        );
        return new(guaranteed, discretionary, Other: other, CapitalAtRisk: entity.CapitalAtRisk);
    }

    /// <summary>The other life and health obligations of Article 251, net of reinsurance.</summary>
    public static double OtherLifeProvisions(double annuities, double life, double lifeRecoverables) =>
        Math.Max(0, annuities + life - lifeRecoverables);

    /// <summary>What the entity is authorised for, as its stated kind and its business show.</summary>
    public static UndertakingKind KindOf(EntitySetup entity)
    {
        var writesLiability = Array.Exists(entity.Segments, segment => IsLiabilityClass(segment.Line));
        return entity.Basis.Final.Choice<Undertaking>(Input.Undertaking) switch
        {
            Undertaking.Reinsurer => UndertakingKind.Reinsurer,
            Undertaking.CaptiveReinsurer => UndertakingKind.CaptiveReinsurer,
            _ when entity.WritesOnlyLife => UndertakingKind.Life,
            _ when entity.WritesLife => writesLiability
                ? UndertakingKind.CompositeLiability
                : UndertakingKind.Composite,
            _ => writesLiability ? UndertakingKind.NonLifeLiability : UndertakingKind.NonLife,
        };
    }

    public void WriteTo(FigureRow row)
    {
        row[Figure.McrLinearNonLife] = LinearNonLife;
        row[Figure.McrLinearLife] = LinearLife;
        row[Figure.McrFloor] = AbsoluteFloor;
        row[Figure.Mcr] = Total;
        row[Figure.McrNotionalNonLife] = Notional?.NonLife ?? double.NaN;
        row[Figure.McrNotionalLife] = Notional?.Life ?? double.NaN;
    }

    /// <summary>Article 250 does not deduct the reinsurance that the SCR may not recognise.</summary>
    private static (double Recoverables, double Premium) Unrecognised(
        ValuationPoint at,
        Provisions provisions,
        int segment
    )
    {
        var debtors = at.Entity.Segments[segment].Debtors;
        var value = provisions.Segments[segment];
        var recoverables = 0.0;
        var premium = 0.0;
        for (var d = 0; d < debtors.Length; d++)
        {
            var lost = 1 - at.Counted(debtors[d].Reinsurer, LeftOut.None);
            recoverables += lost * (value.CededClaims[d] + value.CededPremium[d]);
            premium +=
                lost * debtors[d].Share * provisions.Outlooks[segment].NonLife!.Ceded[debtors[d].Cession].LastPremium;
        }

        return (recoverables, premium);
    }

    /// <summary>Classes 10 to 15 of Annex I of the Directive, which raise the absolute floor.</summary>
    private static bool IsLiabilityClass(LineOfBusiness? line) =>
        line
            is LineOfBusiness.MotorLiability
                or LineOfBusiness.MarineAviationTransport
                or LineOfBusiness.GeneralLiability
                or LineOfBusiness.CreditSuretyship;
}
