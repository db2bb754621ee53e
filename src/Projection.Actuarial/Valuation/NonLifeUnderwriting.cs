using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Valuation;

/// <summary>
/// The risks of an entity's non-life obligations at a year end, with all its reinsurers or without some of them.
/// </summary>
/// <param name="Volumes">By segment; nil for one that has no such obligation.</param>
/// <param name="LapseCharges">By segment.</param>
/// <param name="LineRules">With any adverse development covers, which the risk margin does not count.</param>
internal sealed record NonLifeUnderwriting(
    LineVolume[] Volumes,
    double[] LapseCharges,
    ByModule Lapse,
    PremiumReserveRules LineRules,
    PremiumReserveResult PremiumReserve,
    CatastropheResult Catastrophe
)
{
    public double PremiumVolume { get; init; }

    public double ReserveVolume { get; init; }

    public static NonLifeUnderwriting Assess(ValuationPoint at, Provisions provisions)
    {
        var volumes = SegmentVolumes(at, provisions, LeftOut.None, new LineVolume[provisions.Segments.Length]);
        var lapseCharges = new double[volumes.Length];
        var lapse = default(ByModule);
        for (var s = 0; s < volumes.Length; s++)
        {
            if (at.Entity.Segments[s].Line is { } line)
            {
                lapseCharges[s] = UnderwritingRisk.Lapse(
                    at.Rules,
                    line,
                    ProfitLostOnLapse(at, provisions, s, LeftOut.None)
                );
                lapse = lapse.Plus(line, lapseCharges[s]);
            }
        }

        Span<LineRisk> lines = stackalloc LineRisk[LinesOfBusiness.Count];
        var lineRules = at.Lines.WithAdverseCovers(at.YearEnd, at.Rules, LeftOut.None) ?? at.LineRules;
        var premiumReserve = PremiumReserveRisk.Charge(lineRules, volumes, lines);
        var (premiumVolume, reserveVolume) = LineRisk.TotalVolumes(lines);
        return new(volumes, lapseCharges, lapse, lineRules, premiumReserve, Catastrophes(at, provisions, LeftOut.None))
        {
            PremiumVolume = premiumVolume,
            ReserveVolume = reserveVolume,
        };
    }

    /// <summary>A policy that lapses takes its unearned premium back and ends its cover (Article 118).</summary>
    public static double ProfitLostOnLapse(ValuationPoint at, Provisions provisions, int segment, LeftOut leftOut)
    {
        var own = at.Entity.Segments[segment];
        var value = provisions.Segments[segment];
        var recoverables = 0.0;
        for (var d = 0; d < own.Debtors.Length; d++)
        {
            var (cession, reinsurer, share) = own.Debtors[d];

            // Reinsurers would refund what they were paid ahead, so that is no loss.
            var refunded = share * provisions.Outlooks[segment].NonLife!.Ceded[cession].Prepaid;
            recoverables += at.Counted(reinsurer, leftOut) * (value.CededPremium[d] - refunded);
        }

        return own.Position.Accounts[Figure.Upr, at.YearEnd] - (value.Values.Premium - recoverables);
    }

    /// <summary>
    /// A segment's volumes of premium and reserve risk, net of the reinsurers that count (Article 116).
    /// </summary>
    public static LineVolume Volume(ValuationPoint at, Provisions provisions, int segment, LeftOut leftOut)
    {
        if (provisions.Outlooks[segment].NonLife is not { } obligation)
        {
            return default;
        }

        var curve = at.Curves.Discounting;
        var debtors = at.Entity.Segments[segment].Debtors;
        var value = provisions.Segments[segment];
        var next = obligation.NextPremium;
        var last = at.Entity.Segments[segment].EarnedPremium(at.YearEnd);
        var reserve = value.Values.Claims;
        var later = Flows.ValueAfterFirstYear(obligation.CoverPremium, curve);
        for (var d = 0; d < debtors.Length; d++)
        {
            var (cession, reinsurer, share) = debtors[d];
            var counted = at.Counted(reinsurer, leftOut);
            if (counted > 0)
            {
                var ceded = obligation.Ceded[cession];
                var onPremiumRisk = ceded.CoversReservesAlone ? 0 : counted * share;
                next -= onPremiumRisk * ceded.NextPremium;
                last -= onPremiumRisk * ceded.LastPremium;
                reserve -= counted * value.CededClaims[d];
                later -= counted * share * Flows.ValueAfterFirstYear(ceded.CoverPremium, curve);
            }
        }

        // Contracts bound next year are taken to be ceded as that year's premium is.
        var retention = obligation.NextPremium > 0 ? next / obligation.NextPremium : 1;
        var onNewContracts =
            obligation.NewContracts.Counted(at.LineRules.MultiYearWeight) * retention * curve.Discount(2);
        return new(obligation.Line, obligation.Region, next, reserve, last, later + onNewContracts);
    }

    /// <summary>The same risks if one reinsurer had no treaty. Lapse risk stays as it is.</summary>
    /// <param name="room">Receives the volumes, so that one array serves all the reinsurers.</param>
    public NonLifeUnderwriting Without(int reinsurer, ValuationPoint at, Provisions provisions, LineVolume[] room)
    {
        var leftOut = LeftOut.Only(reinsurer, at.Entity);
        var volumes = SegmentVolumes(at, provisions, leftOut, room);
        var lineRules = at.Lines.WithAdverseCovers(at.YearEnd, at.Rules, leftOut)
            ?? at.Lines.At(at.YearEnd, at.Rules, leftOut);
        var catastrophe = CoversCatastrophes(reinsurer, at) ? Catastrophes(at, provisions, leftOut) : Catastrophe;
        return new(volumes, LapseCharges, Lapse, lineRules, PremiumReserveRisk.Charge(lineRules, volumes), catastrophe);
    }

    public void SetIn(ref Charges charges)
    {
        charges.SetPremiumReserve(PremiumReserve);
        charges.SetLapse(Lapse);
        charges.SetCatastrophe(Catastrophe);
    }

    /// <summary>
    /// What the scenarios would cost without the entity's own treaties. Its cedants' treaties bring it their losses,
    /// and stay.
    /// </summary>
    public double GrossCatastrophe(ValuationPoint at, Provisions provisions) =>
        at.Entity.Cedants is { } cedants
            ? cedants.Charge(at, provisions.CatastropheExposures(), leftOut: null).NonLife.Net
            : Catastrophe.NonLife.Gross;

    private static LineVolume[] SegmentVolumes(
        ValuationPoint at,
        Provisions provisions,
        LeftOut leftOut,
        LineVolume[] volumes
    )
    {
        for (var s = 0; s < volumes.Length; s++)
        {
            volumes[s] = Volume(at, provisions, s, leftOut);
        }

        return volumes;
    }

    public static bool CoversCatastrophes(int reinsurer, ValuationPoint at) =>
        Array.Exists(at.Entity.Treaties, treaty =>
            treaty.TermsAfter(at.YearEnd).CoversCatastrophes
            && Array.Exists(treaty.Reinsurers, one => one.Reinsurer == reinsurer)
        );

    private static CatastropheResult Catastrophes(ValuationPoint at, Provisions provisions, LeftOut leftOut)
    {
        var entity = at.Entity;
        var exposures = provisions.CatastropheExposures();
        if (entity.Cedants is { } cedants)
        {
            return cedants.Charge(at, exposures, leftOut);
        }

        var treaties = Array.ConvertAll(entity.Treaties, treaty => treaty.CountedAt(entity, at.YearEnd, leftOut));
        var cover = new CatastropheCover(treaties) { Allocates = leftOut.IsNone && entity.Allocates };
        return at.Regime.Catastrophe.Charge(exposures, cover, currencyMove: entity.CurrencyMove(at.YearEnd));
    }
}
