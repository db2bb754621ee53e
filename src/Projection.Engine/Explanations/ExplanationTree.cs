namespace Projection.Engine.Explanations;

/// <summary>
/// A place in the tree. A subject that several steps read has a line under each, and is opened on one.
/// </summary>
/// <param name="IsRepeat">Whether another line opens this subject.</param>
internal sealed record ExplanationLine(Explanation Step, Subject? Parent, int Depth, bool IsRepeat);

/// <summary>
/// All that a subject depends on, each step explained once, under the reader that is nearest to the root.
/// </summary>
internal sealed class ExplanationTree
{
    private readonly OrderedDictionary<Subject, ExplanationLine> opened = [];

    public ExplanationTree(Explainer explainer, Subject root)
    {
        opened.Add(root, new(explainer.Explain(root), null, 0, IsRepeat: false));
        for (var next = 0; next < opened.Count; next++)
        {
            var line = opened.GetAt(next).Value;
            foreach (var input in line.Step.Inputs.Where(input => !opened.ContainsKey(input)))
            {
                opened.Add(input, new(explainer.Explain(input), line.Step.Subject, line.Depth + 1, IsRepeat: false));
            }
        }
    }

    /// <summary>Nearest to the root first.</summary>
    public IEnumerable<Explanation> Steps => opened.Values.Select(line => line.Step);

    /// <summary>The depth of the last line.</summary>
    public int Depth => opened.Values.Max(line => line.Depth + Math.Min(1, line.Step.Inputs.Count));

    /// <summary>The greatest depth, and at least 1, that needs no more than this many lines.</summary>
    public int DepthWithin(int lines)
    {
        var depth = 0;
        var count = 1;
        foreach (var level in opened.Values.GroupBy(line => line.Depth))
        {
            if ((count += level.Sum(line => line.Step.Inputs.Count)) > lines)
            {
                break;
            }

            depth++;
        }

        return Math.Max(1, depth);
    }

    /// <summary>In reading order: each line, then those of its inputs.</summary>
    public IEnumerable<ExplanationLine> Lines(int depth = int.MaxValue)
    {
        var waiting = new Stack<ExplanationLine>([opened.GetAt(0).Value]);
        while (waiting.TryPop(out var line))
        {
            yield return line;
            foreach (var input in line.IsRepeat || line.Depth >= depth ? [] : line.Step.Inputs.Reverse())
            {
                var own = opened[input];
                waiting.Push(
                    own.Parent == line.Step.Subject
                        ? own
                        : new(own.Step, line.Step.Subject, line.Depth + 1, IsRepeat: true)
                );
            }
        }
    }
}
