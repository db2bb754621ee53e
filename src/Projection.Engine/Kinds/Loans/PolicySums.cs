using Projection.Actuarial.Business.Loans;
using Projection.Engine.Results;

namespace Projection.Engine.Kinds.Loans;

/// <summary>The sums of a batch of policies, or of all of them.</summary>
internal sealed record PolicySums(LoanTotals Totals) : NodeResult;
