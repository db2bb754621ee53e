using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Underwriting;

/// <summary>An amount in the non-life module, and one in health not similar to life.</summary>
internal readonly record struct ByModule(double NonLife, double Health)
{
    /// <summary>With an amount added to the module that a line belongs to.</summary>
    public ByModule Plus(LineOfBusiness line, double amount) =>
        line.IsHealth() ? new(NonLife, Health + amount) : new(NonLife + amount, Health);
}
