using Projection.Engine.Explanations;
using Projection.Engine.Results;
using Projection.Grains.Client;
using Projection.Grains.Models;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;

namespace Projection.Web.Live;

/// <summary>One step of an explanation, with the values of its inputs and the edits behind its origins.</summary>
internal sealed record ExplainedStep(
    string Scenario,
    Explanation Step,
    List<Explanation> Inputs,
    List<(Origin Origin, List<Authorship> Edits)> Origins
)
{
    /// <summary>The subject that a visitor means, checked against the model.</summary>
    /// <param name="kind">By default a measure, or else an assumption.</param>
    /// <exception cref="InputException">The model has no such thing.</exception>
    public static Subject Find(RunResults run, string name, string? node, int? year, string? kind, string? reach)
    {
        var chosen = Choice<SubjectKind>("kind", kind);
        if (chosen != SubjectKind.Table)
        {
            var found = Explainer.Find(run.Model, name, node, year, chosen == SubjectKind.Assumption);
            return
                found is { Kind: SubjectKind.Assumption, Year: > 0 }
                && Choice<Reach>("reach", reach) is { } years and not Reach.ThisYear
                ? found with
                {
                    Reach = years,
                }
                : found;
        }

        var faults = new FaultList();
        var owner = node is null ? run.Model.Tree.Entities.First() : run.Model.Tree.Find(node, new("node"), faults);
        faults.ThrowIfErrors();
        var table = TableKinds.Find(name)
            ?? throw new InputException(
                Location.Unknown,
                $"There is no table '{name}'",
                Names.Suggest(name, TableKinds.All.Select(known => known.Name))
            );
        return new(SubjectKind.Table, table.Name, owner!.Path);
    }

    /// <param name="run">Of one scenario.</param>
    public static ExplainedStep Explain(RunResults run, Subject subject, Commit[] history)
    {
        var explainer = new Explainer(run.Model, run.Scenarios[0]);
        var step = explainer.Explain(subject);
        var provenance = new Provenance(run.Model.Model, history, folder: null);
        return new(
            run.Scenarios[0].Name,
            step,
            [.. step.Inputs.Select(explainer.Explain)],
            [.. step.Origins.Select(origin => (origin, provenance.AuthorsOf(origin).ToList()))]
        );
    }

    public static T? Choice<T>(string field, string? text)
        where T : struct, Enum =>
        text is null
            ? null
            : Names.Parse<T>(text)
                ?? throw new InputException(
                    new Location(field),
                    $"'{text}' is not a known choice",
                    Names.Suggest(text, Names.All<T>())
                );
}
