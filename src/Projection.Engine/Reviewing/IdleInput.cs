using Projection.Modeling.Checks;
using Projection.Modeling.Faults;

namespace Projection.Engine.Reviewing;

internal enum InputKind
{
    ScenarioChange,
    RuleAction,
    Risk,
    Statement,
}

/// <summary>Something that the user stated, and that moves no result.</summary>
/// <param name="Owner">Its scenario, rule, risk or node.</param>
/// <param name="Reason">Null if none is known.</param>
internal sealed record IdleInput(InputKind Kind, string Owner, string Assumption, Location Where, string? Reason)
{
    public string Cause => Reason is null ? $"{Subject} moves no result" : $"{Subject} moves no result: {Reason}";

    public Fault Warning =>
        new(
            Where,
            Cause,
            Kind == InputKind.Statement
                ? "Remove it, or state what it acts on"
                : "Remove it, or move what drives the figures"
        );

    private string Subject =>
        Kind switch
        {
            InputKind.ScenarioChange => $"In scenario {Owner}, the change to {Assumption}",
            InputKind.RuleAction => $"The action of the rule {Owner} on {Assumption}",
            InputKind.Risk => $"The risk {Owner}, on {Assumption},",
            _ => StatementCheck.Subject(Assumption, Owner),
        };

    /// <summary>Whether a warning of the model's own checks has named it already.</summary>
    public bool IsNamedIn(Fault warning) =>
        warning.Where == Where
        && warning.Cause.Contains(Assumption, StringComparison.Ordinal)
        && warning.Cause.Contains(Owner, StringComparison.Ordinal);
}
