using Projection.Actuarial.Plan;

namespace Projection.Actuarial.Reinsurance;

/// <summary>
/// What is left of an adverse development cover at a year end, for the whole treaty. Its additional premium is kept out
/// of the first recoveries, so it raises the attachment and lowers the size.
/// </summary>
/// <param name="NewestCohort">The last accident year that it covers.</param>
/// <param name="ShareCovered">Of the claims of those years.</param>
/// <param name="Attachment">The further payments on the covered claims above which it pays.</param>
/// <param name="Size">The most that it can still pay.</param>
internal readonly record struct AdverseLayer(int NewestCohort, double ShareCovered, double Attachment, double Size)
{
    /// <summary>The covered payments since it began.</summary>
    public double PaidSoFar { get; init; }

    public double RecoveredSoFar { get; init; }

    /// <summary>The covered claims' best estimate, over the central plan's.</summary>
    public double Development { get; init; }

    /// <summary>The covered claims' undiscounted best estimate.</summary>
    public double Covered { get; init; }

    /// <summary>What it is expected still to pay.</summary>
    public double Expected { get; init; }

    public double On(double coveredPayments) => TreatyTerms.Layer(coveredPayments, Attachment, Size);

    public AdverseLayer After(double coveredPayments) =>
        this with
        {
            Attachment = Math.Max(0, Attachment - coveredPayments),
            Size = Size - On(coveredPayments),
            PaidSoFar = PaidSoFar + coveredPayments,
            RecoveredSoFar = RecoveredSoFar + On(coveredPayments),
        };
}

/// <summary>What one segment recovers from an adverse development cover.</summary>
/// <param name="Booked">Its payments and statutory provisions.</param>
/// <param name="Expected">
/// For each year end, the later recoveries on that date's terms, and the premiums still due for them.
/// </param>
/// <param name="HoldsItsPremium">
/// Whether those are all the treaty's premiums, so that none goes with unexpired cover.
/// </param>
internal sealed record AdverseCession(
    ClaimsLedger Booked,
    (double[] Recoveries, double[] Premiums)[] Expected,
    bool HoldsItsPremium
);
