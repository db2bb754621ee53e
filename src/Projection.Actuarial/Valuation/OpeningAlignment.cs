using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;

namespace Projection.Actuarial.Valuation;

/// <summary>What an entity's central plan finds at the valuation date, and every scenario keeps.</summary>
/// <param name="Modelled">
/// The model's own value of each figure that can be filed, in the order of the assumptions.
/// </param>
/// <param name="ReservesLeft">By year end, the share of the opening claims reserves that is still held.</param>
/// <param name="OperationalRatio">See <see cref="Proxies.Operational"/>.</param>
internal sealed record OpeningCalibration(double[] Modelled, double[] ReservesLeft, double OperationalRatio)
{
    public static IReadOnlyList<Input> Filed { get; } =
    [Input.FiledBestEstimate, Input.FiledRecoverables, Input.FiledRiskMargin, Input.FiledScr];

    /// <summary>Whether an entity's figures depend on one.</summary>
    public static bool IsReadBy(Basis entity) =>
        Proxies.IsOperationalProportional(entity) || Filed.Any(filed => entity.Has(filed));
}

/// <summary>
/// The differences between the filed opening figures and the central plan's own, which run off over that plan. A
/// scenario takes the same amounts, so they neither cancel nor shrink its stress.
/// </summary>
/// <param name="planned">Null in the central plan itself.</param>
/// <param name="claims">The entity's gross claims.</param>
internal sealed class OpeningAlignment(Basis opening, OpeningCalibration? planned, ClaimsLedger claims, int horizon)
{
    private readonly double[] modelledAtOpening = planned?.Modelled ?? new double[OpeningCalibration.Filed.Count];
    private readonly double[] reservesLeft = planned?.ReservesLeft ?? ReservesLeft(claims, horizon);

    /// <summary>What to add to a modelled figure. The opening year end must be valued first.</summary>
    public double Difference(Input filed, YearEnd yearEnd, double modelled)
    {
        var place = filed - Input.FiledBestEstimate;
        if (planned is null && yearEnd.IsValuationDate)
        {
            modelledAtOpening[place] = modelled;
        }

        return opening.Has(filed)
            ? (opening[filed] - modelledAtOpening[place]) * Math.Clamp(ShareLeft(yearEnd), 0, 1)
            : 0;
    }

    public OpeningCalibration Found(Proxies proxies) => new(modelledAtOpening, reservesLeft, proxies.Operational);

    private static double[] ReservesLeft(ClaimsLedger claims, int horizon)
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

    /// <summary>
    /// In a straight line over the stated years, or else with the reserves of the closed accident years.
    /// </summary>
    private double ShareLeft(YearEnd yearEnd) =>
        opening.Has(Input.AlignmentYears) ? 1 - (yearEnd / opening[Input.AlignmentYears]) : reservesLeft[yearEnd];
}
