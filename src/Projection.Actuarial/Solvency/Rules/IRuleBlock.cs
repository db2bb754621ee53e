namespace Projection.Actuarial.Solvency.Rules;

/// <summary>
/// Typed parameters of one subject. <see cref="RuleSet.Block{T}"/> reads them once for each rule set.
/// </summary>
internal interface IRuleBlock<out T>
{
    static abstract T Read(RuleSet rules);
}
