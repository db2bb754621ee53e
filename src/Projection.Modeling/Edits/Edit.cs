using System.Diagnostics.CodeAnalysis;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Edits;

/// <summary>
/// One change to a model, in the user's words. Applying it checks nothing: compiling the result does.
/// </summary>
internal abstract record Edit
{
    /// <summary>
    /// The name under which it is stored, such as <c>AssumptionSet</c> or <c>TreatyAdded</c>. It never changes.
    /// </summary>
    public abstract string Type { get; }

    /// <summary>The version of its stored form.</summary>
    public virtual int Version => 1;

    /// <summary>One line, with the old value and the new.</summary>
    public string Description => Words.ReplaceLineEndings(" ");

    /// <summary>The place in the files that it came from, if any.</summary>
    public Source Source { get; init; }

    public Location? Where => Source.Where == Location.Unknown ? null : Source.Where;

    protected abstract string Words { get; }

    /// <param name="model">Null before the first edit of a journal.</param>
    public static Model Apply(Model? model, Edit edit) =>
        edit is ModelCreated created
            ? created.Model
            : edit.ApplyTo(
                model ?? throw new InvalidOperationException($"{edit.Type} comes before the model was created.")
            );

    [return: NotNullIfNotNull(nameof(model))]
    public static Model? Apply(Model? model, IEnumerable<Edit> edits) => edits.Aggregate(model, Apply);

    protected abstract Model ApplyTo(Model model);
}

/// <summary>The first edit of a journal: all that the model stated then.</summary>
internal sealed record ModelCreated(Model Model) : Edit
{
    public override string Type => nameof(ModelCreated);

    protected override string Words =>
        $"model {Model.Settings.Id} created: {Wording.Count(Model.Nodes.Count(node => node.Kind == NodeKind.Segment), "segment")}, "
        + $"{Wording.Count(Model.Statements.Count, "assumption")}, {Wording.Count(Model.Scenarios.Count + 1, "scenario")}";

    protected override Model ApplyTo(Model model) => Model;
}

internal sealed record SettingChanged(Setting Setting, string Old, string New) : Edit
{
    public override string Type => nameof(SettingChanged);

    protected override string Words => $"{Setting.Name}: {Wording.Change(Old, New)}";

    protected override Model ApplyTo(Model model) => model with { Settings = Setting.With(model.Settings, New) };
}
