using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Projection.Actuarial.Solvency.Rules;

/// <summary>
/// The parameters of Solvency II in force over a period. Immutable, and safe to share between threads.
/// </summary>
internal sealed class RuleSet
{
    private static readonly Lazy<RuleSet> LazyCurrent = new(() => Load("current", RuleNode.Empty));
    private static readonly Lazy<RuleSet> Lazy2015 = new(() => Load("2015", Current.root));
    private static readonly Lazy<RuleSet> Lazy2027 = new(() => Load("2027", Current.root));
    private static int blockTypes;

    private readonly RuleNode root;
    private readonly object?[] blocks = new object?[64];

    private RuleSet(
        string name,
        DateOnly appliesFrom,
        RuleNode root,
        IReadOnlyList<KeyValuePair<string, double>> overrides
    )
    {
        Name = name;
        AppliesFrom = appliesFrom;
        this.root = root;
        Overrides = overrides;
    }

    public static IReadOnlyList<string> Names { get; } = ["2015", "current", "2027"];

    public static RuleSet Of2015 => Lazy2015.Value;

    public static RuleSet Current => LazyCurrent.Value;

    public static RuleSet Of2027 => Lazy2027.Value;

    /// <summary>The paths that at least one rule set has.</summary>
    public static IEnumerable<string> AllPaths => Current.Paths.Union(Of2027.Paths).Union(Of2015.Paths);

    public string Name { get; }

    public DateOnly AppliesFrom { get; }

    /// <summary>The parameters that differ from the law's, in the order given.</summary>
    public IReadOnlyList<KeyValuePair<string, double>> Overrides { get; }

    /// <summary>The dotted path of every number, such as <c>risk_margin.cost_of_capital</c>.</summary>
    public IEnumerable<string> Paths => root.Paths();

    public RuleNode this[string path] => root[path];

    public static RuleSet For(DateOnly valuationDate)
    {
        if (valuationDate < Current.AppliesFrom)
        {
            return Of2015;
        }

        return valuationDate < Of2027.AppliesFrom ? Current : Of2027;
    }

    /// <summary>The rule set of one of <see cref="Names"/>, or null.</summary>
    public static RuleSet? Named(string name) =>
        Fold(name) switch
        {
            "2015" => Of2015,
            "current" => Current,
            "2027" => Of2027,
            _ => null,
        };

    public RuleNode? Find(string path) => root.Find(path);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Block<T>()
        where T : class, IRuleBlock<T> => (T)(blocks[Slot<T>.Index] ??= T.Read(this));

    /// <summary>
    /// Whether a user's path names a number here. Case, spaces, hyphens and underscores do not matter.
    /// </summary>
    public bool Has(string path) => Resolve(path) is not null;

    /// <summary>Why an override of this parameter changes no result, or null.</summary>
    public string? WhyIdle(string path) =>
        Resolve(path) is ["solvency1", "life", ..]
            ? $"'{path}' moves nothing, because the Solvency I margin of life business is not calculated"
            : null;

    /// <summary>Why this override cannot be applied, or null.</summary>
    public string? CheckOverride(string path, double value)
    {
        if (Resolve(path) is not { } steps)
        {
            return $"The {Name} rules have no parameter '{path}'";
        }

        var legal = root[string.Join('.', steps)].Number;
        var isCorrelation = steps.Any(step => step.StartsWith("correlation", StringComparison.Ordinal));
        string? need;
        if (!double.IsFinite(value))
        {
            need = "a finite number";
        }
        else if (isCorrelation)
        {
            need = Math.Abs(value) > 1 ? "between -1 and 1" : null;
        }
        else if (legal >= 0 && value < 0)
        {
            need = "zero or more";
        }
        else
        {
            need =
                Math.Abs(legal) < 1 && Math.Abs(value) > 2
                    ? $"a fraction (it is {legal.ToString(CultureInfo.InvariantCulture)} in the rules)"
                    : null;
        }

        return need is null ? null : $"'{path}' must be {need}, not {value.ToString(CultureInfo.InvariantCulture)}";
    }

    /// <summary>
    /// A copy with other numbers at these paths. Build it once and keep it: typed blocks are read again for each copy.
    /// </summary>
    public RuleSet With(IEnumerable<KeyValuePair<string, double>> overrides)
    {
        var changed = root;
        var applied = new List<KeyValuePair<string, double>>(Overrides);
        foreach (var (path, value) in overrides)
        {
            if (CheckOverride(path, value) is { } cause)
            {
                throw new ArgumentException(cause + ".", nameof(overrides));
            }

            var steps = Resolve(path)!;
            changed = changed.With(steps, value);
            applied.Add(new(string.Join('.', steps), value));
        }

        return changed == root ? this : new RuleSet(Name, AppliesFrom, changed, applied);
    }

    public RuleSet With(string path, double value) => With([new(path, value)]);

    public override string ToString() => Name;

    /// <summary>A name without what does not matter in it: case, spaces, hyphens and underscores.</summary>
    public static string Fold(string name) =>
        name.Replace("_", "").Replace("-", "").Replace(" ", "").ToLowerInvariant();

    private static RuleSet Load(string name, RuleNode basis)
    {
        using var stream = typeof(RuleSet).Assembly.GetManifestResourceStream($"Rules/{name}.json")!;
        using var json = JsonDocument.Parse(stream);
        var from = DateOnly.ParseExact(
            json.RootElement.GetProperty("applies_from").GetString()!,
            "O",
            CultureInfo.InvariantCulture
        );
        return new RuleSet(name, from, basis.Overlay(json.RootElement), []);
    }

    /// <summary>
    /// The exact keys of a user's path. A correlation or a pair of currencies may be in either order.
    /// </summary>
    private string[]? Resolve(string path)
    {
        var steps = path.Split('.');
        return Walk(steps)
            ?? (
                steps is [.. var head, var matrix, var a, var b] && IsSymmetric(Fold(matrix))
                    ? Walk([.. head, matrix, b, a])
                    : null
            );
    }

    private static bool IsSymmetric(string foldedName) =>
        foldedName.StartsWith("correlation", StringComparison.Ordinal) || foldedName == Fold("pegged_pairs");

    private string[]? Walk(string[] steps)
    {
        var node = root;
        var exact = new string[steps.Length];
        for (var i = 0; i < steps.Length; i++)
        {
            var step = Fold(steps[i]);
            if (node.Keys.FirstOrDefault(key => Fold(key) == step) is not { } found)
            {
                return null;
            }

            node = node[found];
            exact[i] = found;
        }

        return node.IsNumber ? exact : null;
    }

    private static class Slot<T>
    {
        public static readonly int Index = Interlocked.Increment(ref blockTypes) - 1;
    }
}
