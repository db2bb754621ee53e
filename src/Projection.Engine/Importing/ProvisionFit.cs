using Projection.Actuarial.Plan;
using Projection.Modeling.Models;

namespace Projection.Engine.Importing;

/// <summary>
/// Finds the booked provisions whose best estimates are the filed ones. Each is scaled by what the plan itself makes of
/// it, so no formula is repeated here.
/// </summary>
/// <param name="annuities">The filed best estimate of each segment that has some.</param>
internal sealed class ProvisionFit(
    ImportDraft draft,
    FiledLine[] lines,
    Dictionary<string, double> annuities,
    ImportTrials trials
)
{
    /// <summary>Best estimates are nearly proportional to the booked amounts.</summary>
    private const int Passes = 2;

    /// <summary>A larger reserve of annuities is also a longer one, and so is discounted more.</summary>
    private const int PassesWithAnnuities = 7;

    private const double MostYearsUnearned = 5;

    public void Run()
    {
        Array.ForEach(lines, Start);
        for (var pass = 0; pass < (annuities.Count > 0 ? PassesWithAnnuities : Passes); pass++)
        {
            ForEachLine(Rescale);
        }

        ForEachLine(CededUnearnedPremium);
    }

    private static double Factor(double filed, double modelled) => filed * modelled > 0 ? filed / modelled : 0;

    /// <summary>A line in run-off writes none, and still has cover to give.</summary>
    private static double YearlyPremium(FiledLine line) =>
        line.Written > 0 ? line.Written : Math.Max(0, line.PremiumProvision);

    private void ForEachLine(Action<FiledLine, Figures> fit)
    {
        var opened = trials.Open(draft.Model);
        foreach (var line in lines)
        {
            fit(line, opened.Nodes.First(node => node.Path == line.Path).Figures);
        }
    }

    private void Start(FiledLine line)
    {
        var column = line.ProvisionColumn;
        var ceded = Math.Clamp(line.ClaimsRecoverables, 0, Math.Max(0, line.ClaimsProvision));
        draft.StateUnlessNil(
            line.Path,
            Input.OpeningCededProvisions,
            ceded,
            $"S.17.01 R0240 + R0050, {column}, undiscounted"
        );
        if (line.PremiumProvision > 0)
        {
            draft.State(
                line.Path,
                Input.OpeningUpr,
                Math.Min(line.PremiumProvision, YearlyPremium(line)),
                $"The unearned premium whose claims and expenses are S.17.01 R0060, {column}. Replace it by the booked amount"
            );
        }
        else if (line.Written > 0 && line.PremiumProvision < 0)
        {
            draft.State(
                line.Path,
                Input.BoundShare,
                1,
                $"The share of next year's premium whose margin is S.17.01 R0060, {column}"
            );
        }
    }

    private void Rescale(FiledLine line, Figures own)
    {
        void Scale(Input input, double factor, double most, int decimals = 3) =>
            draft.StateUnlessNil(
                line.Path,
                input,
                Math.Min(most, Math.Round(factor * draft.Value(line.Path, input), decimals)),
                draft.NoteOn(line.Path, input)
            );

        if (draft.Stated(line.Path, Input.OpeningReserves) is { } stated && own[Figure.ClaimsBestEstimate, 0] > 0)
        {
            var onClaims = Factor(line.ClaimsProvision, own[Figure.ClaimsBestEstimate, 0]);
            var reserves = new NumberMap(
                stated.Values.Select(year => (year.Index, Math.Round(onClaims * year.Value, 3)))
            );
            draft.State(
                line.Path,
                Input.OpeningReserves,
                stated with
                {
                    Values = reserves,
                },
                draft.NoteOn(line.Path, Input.OpeningReserves)
            );
            Scale(
                Input.OpeningCededProvisions,
                Factor(line.ClaimsRecoverables, own[Figure.ClaimsRecoverables, 0]),
                reserves.Sum(year => year.Value)
            );
        }

        var onPremiums = Factor(line.PremiumProvision, own[Figure.PremiumBestEstimate, 0]);
        Scale(Input.OpeningUpr, onPremiums, MostYearsUnearned * YearlyPremium(line));
        Scale(Input.BoundShare, onPremiums, most: 1, decimals: 4);
        if (annuities.TryGetValue(line.Path, out var filed))
        {
            var longest = 45 * draft.Value(line.Path, Input.OpeningAnnuityPayments);
            Scale(Input.OpeningAnnuityReserve, Factor(filed, own[Figure.AnnuityBestEstimate, 0]), longest);
        }
    }

    /// <summary>
    /// What the filed recoverables on premiums exceed the plan's by was paid ahead, up to the treaty's share.
    /// </summary>
    private void CededUnearnedPremium(FiledLine line, Figures own)
    {
        var most =
            draft.Value(ImportedBusiness.TreatyOf(line), Input.PremiumShare) * draft.Value(line.Path, Input.OpeningUpr);
        var prepaid = Math.Clamp(line.PremiumRecoverables - own[Figure.PremiumRecoverables, 0], 0, most);
        draft.StateUnlessNil(
            line.Path,
            Input.OpeningCededUpr,
            Math.Round(prepaid, 3, MidpointRounding.ToZero),
            $"What S.17.01 R0140, {line.ProvisionColumn}, holds beyond the treaty's margin. Replace it by the booked amount"
        );
    }
}
