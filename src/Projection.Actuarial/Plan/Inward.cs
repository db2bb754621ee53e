using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Plan;

/// <summary>
/// What a segment's premium and claims reserve, by year, owe to one line and region of the business first written.
/// </summary>
internal sealed record FirstWritten(LineOfBusiness Line, Region Region, double[] Premium, double[] Reserve);

/// <summary>What a segment that accepts another entity's treaty has beside its premiums and claims.</summary>
/// <param name="Commission">Paid to the cedant, by plan year.</param>
/// <param name="Revisions">The part of it that corrects the commission of earlier cohorts.</param>
/// <param name="Recognised">
/// For each year end, the premium of the cover that the cedant recognises, by year earned.
/// </param>
/// <param name="RecognisedClaims">The same for the ultimate claims of that cover.</param>
internal sealed record Inward(
    double[] Commission,
    ClaimsLedger? Revisions,
    double[][] Recognised,
    double[][] RecognisedClaims,
    FirstWritten[] Origins
);
