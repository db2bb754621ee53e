using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Catastrophe;

namespace Projection.Actuarial.Reinsurance;

/// <summary>A treaty over the coming year.</summary>
/// <param name="Segments">The indices of the entity's segments that it covers.</param>
/// <param name="SubjectPremium">The premium that it protects.</param>
/// <param name="ExpectedClaims">The claims that the plan already expects under it.</param>
internal readonly record struct TreatyInForce(TreatyTerms Terms, int[] Segments, double SubjectPremium, double ExpectedClaims)
{
    /// <summary>Converts the treaty's amounts to the currency of the losses.</summary>
    public double Rate { get; init; } = 1;

    /// <summary>What a loss adds to the layer of a stop loss, on top of the year's expected claims.</summary>
    public double StopLoss(double loss) => Rate * (Terms.StopLoss(ExpectedClaims + (loss / Rate), SubjectPremium) - Terms.StopLoss(ExpectedClaims, SubjectPremium));
}

/// <summary>Passes the losses of a catastrophe scenario through the treaties, in inuring order and loss by loss.</summary>
internal sealed class CatastropheCover(IReadOnlyList<TreatyInForce> treaties) : ICatastropheCover
{
    public double NetLoss(ReadOnlySpan<CatastropheLoss> losses)
    {
        // What is still retained of all the occurrences of each loss, by segment.
        var retained = new double[losses.Length][];
        for (var i = 0; i < losses.Length; i++)
        {
            retained[i] = new double[losses[i].Shares.Length];
            for (var s = 0; s < retained[i].Length; s++)
            {
                retained[i][s] = losses[i].Shares[s] * losses[i].Gross * losses[i].Count;
            }
        }

        var reinstatementPremiums = 0.0;
        foreach (var treaty in treaties)
        {
            if (treaty.Terms.Type is TreatyType.QuotaShare or TreatyType.StopLoss)
            {
                OnTheYear(treaty, retained);
                continue;
            }

            reinstatementPremiums += ByLoss(treaty, losses, retained, LossKind.SingleRisk, Input.RiskRetention, Input.RiskLimit);
            reinstatementPremiums += ByLoss(treaty, losses, retained, LossKind.Event, Input.EventRetention, Input.EventLimit);
        }

        return retained.Sum(loss => loss.Sum()) + reinstatementPremiums;
    }

    private static void OnTheYear(in TreatyInForce treaty, double[][] retained)
    {
        var (terms, subject) = (treaty.Terms, 0.0);
        foreach (var loss in retained)
        {
            subject += Covered(treaty, loss);
        }

        var share = terms.Type == TreatyType.QuotaShare ? terms.ClaimsShare : subject <= 0 ? 0 : treaty.StopLoss(subject) / subject;
        foreach (var loss in retained)
        {
            Recover(treaty, loss, share);
        }
    }

    /// <summary>Applies a layer to each loss of its kind until its reinstatements are used up, and returns their price.</summary>
    private static double ByLoss(in TreatyInForce treaty, ReadOnlySpan<CatastropheLoss> losses, double[][] retained, LossKind kind, Input retention, Input width)
    {
        var (basis, year) = treaty.Terms;
        var (limit, reinstatements, used) = (treaty.Rate * basis[width, year], basis[Input.Reinstatements, year], 0.0);
        if (!(limit > 0))
        {
            return 0;
        }

        for (var i = 0; i < losses.Length; i++)
        {
            if (losses[i].Kind == kind && Covered(treaty, retained[i]) is > 0 and var subject)
            {
                var claimed = losses[i].Count * TreatyTerms.Layer(subject / losses[i].Count, treaty.Rate * basis[retention, year], limit);
                var recovered = Math.Min(claimed, ((1 + reinstatements) * limit) - used);
                used += recovered;
                Recover(treaty, retained[i], recovered / subject);
            }
        }

        return Math.Min(used / limit, reinstatements) * basis[Input.ReinstatementRate, year] * treaty.Terms.PremiumShare * treaty.SubjectPremium * treaty.Rate;
    }

    private static double Covered(in TreatyInForce treaty, double[] loss)
    {
        var sum = 0.0;
        foreach (var s in treaty.Segments)
        {
            sum += s < loss.Length ? loss[s] : 0;
        }

        return sum;
    }

    private static void Recover(in TreatyInForce treaty, double[] loss, double share)
    {
        foreach (var s in treaty.Segments)
        {
            if (s < loss.Length)
            {
                loss[s] *= 1 - share;
            }
        }
    }
}
