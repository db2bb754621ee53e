using Projection.Engine.Explanations;
using Projection.Engine.Tabular;
using Projection.Grains.Client;
using Projection.Modeling.Faults;

namespace Projection.Cli.Explaining;

/// <summary>
/// An explanation in long form: a row for each step, value and origin. Steps are numbered, and list those that they
/// read.
/// </summary>
internal static class ExplanationTable
{
    public static ResultTable Tabulate(ExplanationTree tree, int? depth, Provenance provenance)
    {
        var table = new ResultTable(
            "step",
            "depth",
            "inputs",
            "kind",
            "node",
            "year",
            "formula",
            "derivation",
            "stated_on",
            "source",
            "version",
            "author",
            "time",
            "comment"
        );
        var lines = tree.Lines(depth ?? int.MaxValue).Where(line => !line.IsRepeat).ToList();
        var numbers = lines.Index().ToDictionary(entry => entry.Item.Step.Subject, entry => entry.Index + 1);
        foreach (var line in lines)
        {
            var step = line.Step;
            var subject = line.Step.Subject;
            var inputs = line.Depth == depth ? "" : string.Join(' ', step.Inputs.Select(input => numbers[input]));
            var causes = step
                .Origins.SelectMany(origin =>
                    provenance.AuthorsOf(origin).DefaultIfEmpty().Select(by => (Origin: (Origin?)origin, By: by))
                )
                .DefaultIfEmpty()
                .ToList();
            foreach (var (index, value) in step.Values.DefaultIfEmpty((0, double.NaN)))
            {
                foreach (
                    var (origin, by) in causes.Where(cause =>
                        (cause.By?.Years ?? cause.Origin?.Years) is not { Count: > 0 } years || years.Contains(index)
                    )
                )
                {
                    string[] keys =
                    [
                        $"{numbers[subject]}",
                        $"{line.Depth}",
                        inputs,
                        Names.SnakeCase(subject.Kind),
                        subject.Node,
                        index == 0 ? "" : $"{index}",
                        origin?.How ?? step.Formula,
                        origin is null ? "" : Names.SnakeCase(origin.Derivation),
                        origin?.Item?.Owner ?? "",
                        by?.Place ?? "",
                        $"{by?.Commit.Version}",
                        by?.Commit.Stamp.Author ?? "",
                        $"{by?.Commit.Time.UtcDateTime:yyyy-MM-ddTHH:mm:ssZ}",
                        by?.Commit.Stamp.Comment ?? "",
                    ];
                    if (step.Text is { } text)
                    {
                        table.AddText(keys, subject.Name, text);
                    }
                    else
                    {
                        table.Add(keys, subject.Name, value);
                    }
                }
            }
        }

        return table;
    }
}
