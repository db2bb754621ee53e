using Projection.Actuarial.Plan;
using Projection.Modeling.Faults;
using Projection.Modeling.Resolution;

namespace Projection.Modeling.Kinds.Direct;

/// <summary>
/// A provision that the plan holds, and the opening balance sheet leaves out, is set up at the cost of the first year.
/// </summary>
internal static class OpeningProvisions
{
    public static void Warn(List<ResolvedNode> direct, StatedAssumptions stated, FaultList faults)
    {
        Warn(Input.OpeningHandlingReserve, Input.HandlingReserveRate, basis =>
            ClaimType.All.Any(type => Array.Exists(basis.SeriesOf(type.OpeningReserves), amount => amount > 0))
        );
        Warn(Input.OpeningUpr, Input.UprRate, basis =>
            basis[Input.OpeningWrittenPremium] > 0 || basis[Input.OpeningPolicies] > 0
        );

        void Warn(Input opening, Input rate, Func<Basis, bool> hasBusiness)
        {
            var left = direct.FindAll(leaf =>
                leaf.Basis.Final is var basis
                && basis[rate, 1] > 0
                && hasBusiness(basis)
                && !stated.Above(leaf.Node, Names.SnakeCase(opening)).Any()
                && !stated.WasRefused(leaf.Node, opening)
            );
            if (left is [var first, ..])
            {
                var subject =
                    left.Count == 1 ? $"{first.Node.Path} has" : $"{first.Node.Path} and {left.Count - 1} more have";
                faults.Warn(
                    first.Node.Source.Where,
                    $"{subject} no {Names.SnakeCase(opening)}, so the first year bears the whole cost of setting it up",
                    $"State it, as 0 if so it is, or set {Names.SnakeCase(rate)} to 0"
                );
            }
        }
    }
}
