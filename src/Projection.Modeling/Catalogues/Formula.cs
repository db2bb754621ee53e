using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;
using Projection.Modeling.Faults;

namespace Projection.Modeling.Catalogues;

/// <summary>The parts of a formula that an explanation keeps, drops or rewords.</summary>
internal enum Clause
{
    /// <summary>What the figure is at the valuation date. It reads as "; at the valuation date, …".</summary>
    Opening,

    /// <summary>The entered figure that can replace all that comes before.</summary>
    Entered,

    /// <summary>Last year's figure, which stands unless one is entered.</summary>
    Carried,

    /// <summary>A term that matters only where the assumption that it names is not zero.</summary>
    IfUsed,

    /// <summary>How an entity's figure is split among its segments.</summary>
    Split,

    /// <summary>The premium that a loss ratio applies to.</summary>
    Exposure,

    AcquiredPremium,
    AnnuityRunOff,
    AccidentYear,
    AccountingYear,
    OnCurve,
    CurveOrRate,
}

/// <summary>
/// A formula in words, with named clauses. <c>&lt;name:words&gt;</c> is a <see cref="Clause"/>, and clauses can nest.
/// <c>{x}</c> is a measure, <c>{x-1}</c> last year's and <c>{entity.x}</c> the entity's. <c>[x]</c> is a table or an
/// assumption, <c>[x+1]</c> next year's, <c>[..x]</c> that of every year so far and <c>[x..]</c> that of every later
/// year.
/// </summary>
internal sealed partial class Formula
{
    private readonly Part[] parts;

    private Formula(IEnumerable<Part> parts) => this.parts = [.. parts];

    /// <summary>What it reads, each once.</summary>
    public IEnumerable<Read> Reads => Reference().Matches(ToString()).Select(ReadOf).Distinct();

    [return: NotNullIfNotNull(nameof(words))]
    public static implicit operator Formula?(string? words) => words is null ? null : Parse(words);

    public static Formula Parse(string words) =>
        new(ReadParts(new(Token().Split(words).Where(token => token.Length > 0))));

    /// <summary>The words of a clause that is not inside another, or null.</summary>
    public Formula? this[Clause clause] => Array.Find(parts, part => part.Clause == clause)?.Inner;

    public Formula Without(Clause clause) => With(clause, "");

    /// <summary>With other words in place of each clause of this name.</summary>
    public Formula With(Clause clause, Formula words) => With(clause, _ => words);

    /// <summary>With each clause of this name reworded.</summary>
    public Formula With(Clause clause, Func<Formula, Formula> reword) =>
        Substitute(part => part.Clause == clause ? reword(part.Inner!) : null);

    /// <summary>With other words in place of a reference, such as <c>[pattern]</c>.</summary>
    public Formula WithReference(string reference, Formula words) =>
        Substitute(part => part.Text == reference ? words : null);

    /// <summary>With other words in place of a clause and of all that comes before it.</summary>
    public Formula WithUpTo(Clause clause, Formula words) =>
        new([.. words.parts, .. parts.SkipWhile(part => part.Clause != clause).Skip(1)]);

    /// <summary>In plain words, with each name that it reads written by <paramref name="quote"/>.</summary>
    public string Describe(Func<string, string> quote) =>
        Reference()
            .Replace(ToString(), match => ReadOf(match) switch
                {
                    { Kind: ReadKind.PreviousMeasure } read => $"last year's {quote(read.Name)}",
                    { OfEntity: true } read => $"the entity's {quote(read.Name)}",
                    { Reach: Reach.NextYear } read => $"next year's {quote(read.Name)}",
                    { Reach: Reach.SoFar } read => $"each year's {quote(read.Name)}",
                    { Reach: Reach.Later } read => $"future {quote(read.Name)}",
                    var read => quote(read.Name),
                });

    /// <summary>The words and references, without the names of the clauses.</summary>
    public override string ToString() =>
        string.Concat(
            parts.Select(part =>
                part.Clause switch
                {
                    null => part.Text,
                    Clause.Opening => $"; at the valuation date, {part.Inner}",
                    _ => part.Inner!.ToString(),
                }
            )
        );

    /// <summary>Reads up to the end of the clause that is open, or of the words.</summary>
    private static List<Part> ReadParts(Queue<string> tokens)
    {
        var parts = new List<Part>();
        while (tokens.TryDequeue(out var token) && token != ">")
        {
            if (token is ['<', .. var name, ':'])
            {
                var clause = Names.Parse<Clause>(name) ?? throw new FormatException($"There is no clause '{name}'.");
                parts.Add(new("", clause, new(ReadParts(tokens))));
            }
            else
            {
                parts.Add(new(token));
            }
        }

        return parts;
    }

    private static Read ReadOf(Match match)
    {
        if (match.Groups["measure"] is { Success: true } measure)
        {
            var year = match.Groups["previous"].Success ? ReadKind.PreviousMeasure : ReadKind.Measure;
            return new(year, measure.Value, OfEntity: match.Groups["entity"].Success);
        }

        var name = match.Groups["input"].Value;
        return new(Assumptions.Find(name) is null ? ReadKind.Table : ReadKind.Assumption, name, ReachOf(match));
    }

    private static Reach ReachOf(Match match) =>
        match switch
        {
            _ when match.Groups["next"].Success => Reach.NextYear,
            _ when match.Groups["soFar"].Success => Reach.SoFar,
            _ when match.Groups["later"].Success => Reach.Later,
            _ => Reach.ThisYear,
        };

    [GeneratedRegex(@"(<\w+:|>|\{[\w.-]+\}|\[[\w.+]+\])")]
    private static partial Regex Token();

    [GeneratedRegex(
        @"\{(?<entity>entity\.)?(?<measure>\w+)(?<previous>-1)?\}|\[(?<soFar>\.\.)?(?<input>\w+)(?:(?<next>\+1)|(?<later>\.\.))?\]"
    )]
    private static partial Regex Reference();

    /// <param name="substitute">Gives the words that replace a part, or null to keep it.</param>
    private Formula Substitute(Func<Part, Formula?> substitute) =>
        new(
            parts.SelectMany(part =>
                substitute(part)?.parts ?? [part with { Inner = part.Inner?.Substitute(substitute) }]
            )
        );

    /// <summary>Some words, one reference, or a clause.</summary>
    private sealed record Part(string Text, Clause? Clause = null, Formula? Inner = null);
}
