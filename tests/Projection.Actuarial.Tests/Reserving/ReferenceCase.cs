using System.Globalization;
using System.Text.Json.Nodes;
using Projection.Actuarial.Reserving;

namespace Projection.Actuarial.Tests.Reserving;

/// <summary>
/// A case of <c>tests/Reference/reserving</c>: its triangle, and its expected figures with their tolerance.
/// </summary>
internal sealed class ReferenceCase(string file, string id)
{
    private static readonly Lazy<string[][]> Clrd = new(() => Lines(Repository.PublicData("triangles/clrd.csv")));

    private readonly JsonNode node = Repository.Case($"reserving/{file}.json", id);

    public JsonNode Inputs => node["inputs"]!;

    public JsonNode Expected => node["expected"]!;

    public JsonNode Tolerance => node["tolerance"]!;

    public Triangle Triangle =>
        (string)Inputs["triangle"]! switch
        {
            ("nominal" or "inflated") and var name => Triangle.FromCumulative(
                2009,
                Repository.Reference($"reserving/{file}.json")["triangles"]![name]!
                    .AsArray()
                    .Select(row => row.Numbers())
            ),
            "triangle-b-home-weather.csv" => Build(
                Lines(Repository.File("tests/Reference/reserving/triangle-b-home-weather.csv")),
                0,
                1,
                2
            ),
            "quarterly.csv" => Build(
                Lines(Repository.PublicData("triangles/quarterly.csv")),
                0,
                1,
                (string)Inputs["column"]! == "paid" ? 2 : 3,
                developmentMonths: 3
            ),
            "clrd.csv" => Build(Clrd.Value.Where(line => line[^1] == (string)Inputs["LOB"]!), 2, 4, 6),
            var name => Public(name),
        };

    public ChainLadderResult Fit =>
        ChainLadder.Fit(
            Triangle,
            new()
            {
                Window = (int?)Inputs["window"],
                Exclusions =
                [
                    .. Inputs["excluded"]?.AsArray().Select(pair => ((int)pair![0]! - 1, (int)pair[1]! - 1)) ?? [],
                ],
                TailFactor = (double?)Inputs["tail_factor"] ?? 1,
            }
        );

    public static Triangle Public(string name) => Build(Lines(Repository.PublicData($"triangles/{name}")), 0, 1, 2);

    public static Triangle Liability(string line) =>
        Build(Lines(Repository.PublicData("triangles/liab.csv")).Where(cells => cells[0] == line), 1, 2, 3);

    /// <summary>The paid triangles of the CAS database, by company code and line.</summary>
    public static Dictionary<string, Triangle> Database() =>
        Clrd
            .Value.GroupBy(line => $"{line[0]},{line[^1]}")
            .ToDictionary(lines => lines.Key, lines => Build(lines, 2, 4, 6));

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    public static string[][] Lines(string path) => [.. File.ReadLines(path).Skip(1).Select(line => line.Split(','))];

    public static void Near(
        double expected,
        double actual,
        double relative = 1e-12,
        double absolute = 0,
        string what = ""
    ) => new Tolerance(relative, absolute).Equal(expected, actual, what);

    public static void Near(
        IEnumerable<double> expected,
        IEnumerable<double> actual,
        double relative = 1e-12,
        double absolute = 0,
        string what = ""
    ) => new Tolerance(relative, absolute).All(expected, actual, what);

    /// <summary>
    /// Checks the expected figure at a path such as <c>calendar.z</c>. Its tolerance is the case's, or the absolute one
    /// of this name.
    /// </summary>
    public void Check(string path, double? actual, string? tolerance = null) =>
        Check(path, [actual ?? double.NaN], tolerance);

    public void Check(string path, IEnumerable<double> actual, string? tolerance = null)
    {
        var steps = path.Split('.');
        var expected = steps.Aggregate(Expected, (parent, step) =>
            parent is JsonArray list ? list[(int)Number(step)]! : parent[step]!
        );
        var (relative, absolute) =
            Tolerance is JsonObject
                ? (
                    (double?)Tolerance["relative"] ?? 0,
                    (double?)(Tolerance[tolerance ?? "absolute"] ?? Tolerance[steps[0]]) ?? 0
                )
                : (0, (double)Tolerance);
        Near(expected is JsonArray ? expected.Numbers() : [(double)expected], actual, relative, absolute, path);
    }

    private static Triangle Build(
        IEnumerable<string[]> lines,
        int origin,
        int age,
        int value,
        int developmentMonths = 12
    )
    {
        var rows = lines.GroupBy(line => Number(line[origin])).OrderBy(row => row.Key).ToList();
        var amounts = rows.Select(row =>
            row.GroupBy(line => Number(line[age]))
                .OrderBy(cell => cell.Key)
                .Select(cell => cell.Sum(line => Number(line[value])))
        );
        return Triangle.FromCumulative((int)rows[0].Key, amounts, developmentMonths: developmentMonths);
    }
}
