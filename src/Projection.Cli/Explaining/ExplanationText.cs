using Projection.Actuarial.Plan;
using Projection.Engine.Explanations;
using Projection.Grains.Client;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Resolution;

namespace Projection.Cli.Explaining;

/// <summary>
/// Writes an explanation for a terminal: the top of its tree, then all that the user stated below it.
/// </summary>
internal sealed class ExplanationText(
    ExplanationTree tree,
    CompiledModel model,
    Provenance provenance,
    TextWriter writer
)
{
    /// <summary>The default depth is the greatest that shows no more figures than this.</summary>
    private const int MostFigures = 60;
    private const int Width = 140;

    /// <param name="asked">
    /// A depth that the user chose; null chooses one, and lists the assumptions that lie below it.
    /// </param>
    public void Write(int? asked)
    {
        var depth = asked ?? tree.DepthWithin(MostFigures);
        foreach (var line in tree.Lines(depth))
        {
            Write(line, isCut: line.Depth == depth);
        }

        if (depth < tree.Depth)
        {
            writer.WriteLine();
            writer.WriteLine(
                $"… marks a figure that is not opened. Explain it in its turn, or use --depth, up to {tree.Depth}."
            );
            if (asked is null)
            {
                Stated();
                Defaults();
            }
        }
    }

    private static string Title(Subject subject, Subject? parent) =>
        subject.Name
        + (subject.Node == parent?.Node || subject.Kind == SubjectKind.Table ? "" : $" of {subject.Node}")
        + (
            subject.Kind == SubjectKind.Measure && subject.Year != parent?.Year
            || (parent is null && subject is { Year: > 0, Reach: Reach.ThisYear })
                ? $" in {subject.Year}"
                : ""
        );

    private void Write(ExplanationLine line, bool isCut)
    {
        var step = line.Step;
        var margin = string.Concat(Enumerable.Repeat("│ ", line.Depth));
        var isLeaf = step.Inputs.Count == 0 && step.Subject.Kind == SubjectKind.Measure;
        string mark;
        if (line.IsRepeat && !isLeaf)
        {
            mark = "  (see its other line)";
        }
        else
        {
            mark = isCut && step.Inputs.Count > 0 ? "  …" : "";
        }

        writer.WriteLine(
            $"{margin}{Title(step.Subject, line.Parent)}{(ValueText.Write(step) is { Length: > 0 } value ? $" = {WithoutMarks(value)}" : "")}{mark}"
        );
        if (line.IsRepeat)
        {
            return;
        }

        if (step.Formula.Length > 0 && (!isCut || isLeaf))
        {
            Wrap(margin + "│   ", step.Formula);
        }

        foreach (var origin in step.Origins)
        {
            var sources = provenance.AuthorsOf(origin).ToList();
            string Years(IReadOnlyList<int> years) =>
                years.Count > 0 && years.Count < step.Values.Count ? $"{ValueText.Years(years)}: " : "";
            foreach (
                var text in sources
                    .Select(by =>
                        $"{Years(by.Years)}{origin.How} ({(by.Place.Length > 0 ? $"{by.Place}; " : "")}{by.Event})"
                    )
                    .DefaultIfEmpty(Years(origin.Years) + origin.How)
            )
            {
                Wrap(margin + "│   ", text);
            }
        }
    }

    /// <summary>By the version that set them, the latest first.</summary>
    private void Stated()
    {
        var uses = tree.Steps.SelectMany(step =>
            step.Origins.SelectMany(origin =>
                provenance.AuthorsOf(origin).Select(by => (Step: step, Origin: origin, By: by))
            )
        );
        foreach (var version in uses.GroupBy(use => use.By.Commit.Version).OrderByDescending(version => version.Key))
        {
            writer.WriteLine();
            Wrap("", $"Set in {version.First().By.Event}");
            var items = version
                .GroupBy(use => use.Origin.Item!)
                .OrderBy(item => item.Key.Kind)
                .ThenBy(item => item.Key.Owner, StringComparer.Ordinal)
                .ThenBy(item => item.Key.Name, StringComparer.Ordinal);
            foreach (var owner in items.GroupBy(item => (item.Key.Kind, item.Key.Owner)))
            {
                writer.WriteLine(
                    owner.Key switch
                    {
                        (ItemKind.Table, _) => "  tables",
                        (ItemKind.Change, var name) => $"  scenario {name}",
                        (_, "") => "  the whole model",
                        var (_, path) => $"  {path}",
                    }
                );
                foreach (var item in owner)
                {
                    var ways = item.SelectMany(use => Ways(use.Origin, use.Step.Subject))
                        .Concat(item.Select(use => use.By.Place).Where(place => place.Length > 0))
                        .Distinct()
                        .ToList();
                    var value = Value(
                        item.Key,
                        item.First().Step,
                        [.. item.SelectMany(use => use.By.Years).Distinct().Order()]
                    );
                    Wrap("    ", value + (ways.Count > 0 ? $"  [{string.Join("; ", ways)}]" : ""), hanging: "    ");
                }
            }
        }
    }

    private IEnumerable<string> Ways(Origin origin, Subject subject)
    {
        var item = origin.Item!;
        var statement = item.Kind == ItemKind.Statement ? model.Model.Statements[new(item.Owner, item.Name)] : null;
        var last = statement?.CrystalliseAfter ?? (statement?.Values.Count > 0 ? statement.Values.Last : int.MaxValue);
        var isSplit = origin.Derivation == Derivation.Split;
        var isInherited =
            !isSplit && statement is not null && origin.Derivation != Derivation.Aligned && item.Owner != subject.Node;
        return new[]
        {
            isSplit ? $"split by {statement!.Key ?? Names.SnakeCase(ComputedKey.WrittenPremium)}" : null,
            isInherited ? "inherited" : null,
            statement?.History is { } history && origin.Derivation != Derivation.Exception
                ? $"forecast from {history.Name} by {Names.SnakeCase(history.Method)}"
                : null,
            origin.Derivation != Derivation.Exception && origin.Years.Any(year => year > last)
                ? $"crystallised after {last}"
                : null,
        }.OfType<string>();
    }

    /// <summary>What the item itself says of the years that were read, before any split or change.</summary>
    private string Value(ModelItem item, Explanation reader, int[] years)
    {
        if (item.Kind != ItemKind.Statement)
        {
            return item.Kind == ItemKind.Table
                ? $"{item.Name}: {reader.Text}"
                : Wording.Describe(
                    model.Model.Scenarios.First(scenario => scenario.Name == item.Owner).Changes[item.Place]
                );
        }

        var stated = model.Stated.On(item.Owner).First(other => other.Key.Assumption == item.Name);
        var opening = model.Model.Settings.OpeningYear;
        List<(int, double)> values;
        if (stated.Statement.Value is { } constant && stated.Statement.Exceptions.Count == 0)
        {
            values = [(0, constant)];
        }
        else
        {
            values = stated.Assumption.IsYearly
                ? [.. years.Select(year => (year, Basis.At(stated.Series, year - opening)))]
                : [.. stated.Statement.Values];
        }

        return $"{item.Name} = {stated.Statement.Text ?? ValueText.Write(values, stated.Assumption.Unit)}";
    }

    private void Defaults()
    {
        var used = tree
            .Steps.Where(step => step.Origins.Any(origin => origin.Derivation == Derivation.Default))
            .Select(step => Assumptions.Find(step.Subject.Name)!)
            .Where(assumption => assumption.DefaultText is not null)
            .Distinct()
            .OrderBy(assumption => assumption.Input)
            .GroupBy(assumption => assumption.DefaultText!)
            .ToList();
        if (used.Count > 0)
        {
            writer.WriteLine();
            writer.WriteLine("Defaults, where nothing is stated");
            used.ForEach(same =>
                Wrap(
                    "  ",
                    $"{string.Join(", ", same.Select(assumption => assumption.Name))} = {same.Key}",
                    hanging: "    "
                )
            );
        }
    }

    /// <summary>Users' text cannot move the cursor or forge a line.</summary>
    private static string WithoutMarks(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));

    private void Wrap(string margin, string text, string hanging = "")
    {
        var rest = WithoutMarks(text);
        for (var start = margin; rest.Length > 0; start = margin + hanging)
        {
            var room = Math.Max(60, Width - start.Length);
            var end = rest.Length > room && rest.LastIndexOf(' ', room) is > 0 and var space ? space : rest.Length;
            writer.WriteLine(start + rest[..end].TrimEnd());
            rest = rest[end..].TrimStart();
        }
    }
}
