using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Capital;

namespace Projection.Actuarial.Valuation;

/// <summary>What an entity's central plan finds at the valuation date, and every scenario keeps.</summary>
/// <param name="Modelled">
/// The model's own value of each figure that can be filed, in the order of the assumptions.
/// </param>
/// <param name="ReservesLeft">By year end, the share of the opening claims reserves that is still held.</param>
/// <param name="OperationalRatio">See <see cref="Proxies.Operational"/>.</param>
/// <param name="Segments">Null for each segment that states no filed provisions.</param>
internal sealed record OpeningCalibration(
    double[] Modelled,
    double[] ReservesLeft,
    double OperationalRatio,
    SegmentCalibration?[] Segments
)
{
    /// <summary>The filed figures that an entity can state.</summary>
    public static IReadOnlyList<Input> Filed { get; } =
    [.. Enum.GetValues<Input>().Where(input => input is >= Input.FiledBestEstimate and <= Input.FiledDeferredTax)];

    /// <summary>Whether an entity's figures depend on one.</summary>
    public static bool IsReadBy(Basis entity, IEnumerable<Basis> segments) =>
        Proxies.IsOperationalProportional(entity)
        || Filed.Any(filed => entity.Has(filed))
        || segments.Any(SegmentAlignment.IsStated);

    public double ModelledValue(Input filed) => Modelled[filed - Input.FiledBestEstimate];
}

/// <summary>
/// The differences between the filed opening figures and the central plan's own. A scenario takes the same amounts and
/// ratios, so they neither cancel nor shrink its stress.
/// </summary>
internal sealed class OpeningAlignment
{
    /// <summary>
    /// A filed module that is more than this many times the computed one is mostly a risk that the model lacks. That
    /// part stays an amount, so that it does not multiply every small move.
    /// </summary>
    private const double HighestModuleRatio = 2;

    private static readonly (Charge Charge, Input Filed)[] FiledCharges =
    [
        (Charge.Market, Input.FiledScrMarket),
        (Charge.Default, Input.FiledScrDefault),
        (Charge.Life, Input.FiledScrLife),
        (Charge.Health, Input.FiledScrHealth),
        (Charge.NonLife, Input.FiledScrNonLife),
        (Charge.Operational, Input.FiledScrOperational),
    ];

    private readonly Basis opening;
    private readonly bool isCentral;
    private readonly double[] modelledAtOpening;
    private readonly double[] reservesLeft;

    /// <param name="claims">The entity's gross claims.</param>
    public OpeningAlignment(EntitySetup entity, ClaimsLedger claims)
    {
        opening = entity.Basis.At(YearEnd.ValuationDate);
        isCentral = entity.Planned is null;
        modelledAtOpening = entity.Planned?.Modelled ?? new double[OpeningCalibration.Filed.Count];
        reservesLeft = entity.Planned?.ReservesLeft ?? ReservesLeft(claims, entity.Horizon);
        Segments = new(entity);
    }

    public SegmentAlignment Segments { get; }

    /// <summary>Whether the differences from the filed risk margin and SCR last, and do not run off.</summary>
    public static bool GapsLast(Basis entity) => entity[Input.FiledGaps] == (int)FiledGaps.Lasting;

    /// <summary>By year end, the share of the closed accident years' reserves that is still held.</summary>
    public static double[] ReservesLeft(ClaimsLedger claims, int horizon)
    {
        var atOpening = claims.Reserve(ClaimsLedger.ClosedYears, YearEnd.ValuationDate);
        var shares = new double[horizon + 1];
        shares[0] = 1;
        for (var yearEnd = 1; atOpening > 0 && yearEnd <= horizon; yearEnd++)
        {
            shares[yearEnd] = claims.Reserve(ClaimsLedger.ClosedYears, yearEnd) / atOpening;
        }

        return shares;
    }

    /// <summary>What to add to a modelled total. The opening year end must be valued first.</summary>
    public double Difference(Input filed, YearEnd yearEnd, double modelled)
    {
        if (filed is Input.FiledRiskMargin or Input.FiledScr && GapsLast(opening))
        {
            return AtFiledRatio(filed, yearEnd, modelled) - modelled;
        }

        return OpeningGap(filed, yearEnd, modelled) * Math.Clamp(ShareLeft(yearEnd), 0, 1);
    }

    /// <summary>The filed figure less the central plan's at the valuation date, or 0 if none is stated.</summary>
    public double OpeningGap(Input filed, YearEnd yearEnd, double modelled)
    {
        Record(filed, yearEnd, modelled);
        return opening.Has(filed) ? opening[filed] - Modelled(filed) : 0;
    }

    /// <summary>
    /// A modelled figure times the opening ratio of the filed figure to the modelled one. Where the model had nothing
    /// to take a ratio to, the filed amount is added.
    /// </summary>
    public double AtFiledRatio(Input filed, YearEnd yearEnd, double modelled)
    {
        var gap = OpeningGap(filed, yearEnd, modelled);
        return HasRatio(filed) ? modelled * Ratio(filed) : modelled + gap;
    }

    /// <summary>The overrides, with each filed module that is not entered at its filed ratio.</summary>
    public ChargeOverrides WithFiledCharges(
        ChargeOverrides overrides,
        ValuationPoint at,
        in Charges given,
        ScrInputs inputs
    )
    {
        foreach (var (charge, filed) in FiledCharges)
        {
            if (!opening.Has(filed))
            {
                continue;
            }

            if (IsCalibrating(at.YearEnd))
            {
                // Operational risk is capped by the modules, so each charge is found after those before it.
                var soFar = ScrAssembly.Assemble(given, inputs with { Overrides = overrides });
                Record(filed, at.YearEnd, soFar.Gross.Computed(charge));
            }

            var factor = HasRatio(filed) ? Math.Min(Ratio(filed), HighestModuleRatio) : 1;
            overrides = overrides.OrScaling(charge, factor, added: opening[filed] - (factor * Modelled(filed)));
        }

        return overrides;
    }

    /// <summary>The tax credit on a loss at its filed ratio, and never more than the tax on that loss.</summary>
    public TaxRelief AtFiledRatio(TaxRelief relief, YearEnd yearEnd) =>
        relief with
        {
            Justified = Math.Max(relief.Maximum, AtFiledRatio(Input.FiledLacDeferredTaxes, yearEnd, relief.Justified)),
        };

    public OpeningCalibration Found(Proxies proxies) =>
        new(modelledAtOpening, reservesLeft, proxies.Operational, Segments.Found);

    private bool IsCalibrating(YearEnd yearEnd) => isCentral && yearEnd.IsValuationDate;

    private void Record(Input filed, YearEnd yearEnd, double modelled)
    {
        if (IsCalibrating(yearEnd))
        {
            modelledAtOpening[filed - Input.FiledBestEstimate] = modelled;
        }
    }

    private double Modelled(Input filed) => modelledAtOpening[filed - Input.FiledBestEstimate];

    private bool HasRatio(Input filed) => opening.Has(filed) && Modelled(filed) != 0;

    private double Ratio(Input filed) => opening[filed] / Modelled(filed);

    /// <summary>
    /// In a straight line over the stated years, or else with the reserves of the closed accident years.
    /// </summary>
    private double ShareLeft(YearEnd yearEnd) =>
        opening.Has(Input.AlignmentYears) ? 1 - (yearEnd / opening[Input.AlignmentYears]) : reservesLeft[yearEnd];
}
