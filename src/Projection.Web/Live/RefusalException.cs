using System.Net;
using System.Text.RegularExpressions;
using Projection.Engine.Studies;
using Projection.Grains.Client;
using Projection.Modeling.Faults;

namespace Projection.Web.Live;

/// <summary>
/// A request that is turned down, in words for whoever made it. The API and the dashboard give the same ones.
/// </summary>
internal sealed partial class RefusalException(
    HttpStatusCode status,
    string message,
    IReadOnlyList<Fault>? faults = null
) : Exception(message)
{
    private const int MostFaults = 100;

    /// <summary>The flags that are also fields of a request.</summary>
    private static readonly HashSet<string> Flags =
    [
        "--node",
        "--year",
        "--years",
        "--row",
        "--remove",
        "--scenario",
        "--parent",
        "--operation",
        "--known-from",
        .. StudyList.All.SelectMany(study => study.Options).Select(option => option.Flag),
    ];

    public HttpStatusCode Status => status;

    public IReadOnlyList<Fault> Faults => faults ?? [];

    /// <summary>For a conflict, the version that the model has reached.</summary>
    public int? Latest { get; init; }

    /// <summary>Null if it is no fault of the visitor's.</summary>
    public static RefusalException? FromException(Exception exception) =>
        exception switch
        {
            RefusalException refusal => refusal,
            RunCancelledException cancelled => new(HttpStatusCode.Conflict, cancelled.Message),
            StaleVersionException stale => new(HttpStatusCode.Conflict, stale.Message) { Latest = stale.Latest },
            InputException input when input.Faults.Take(MostFaults).Select(ForVisitors).ToList() is var plain => new(
                HttpStatusCode.UnprocessableContent,
                string.Join('\n', plain),
                plain
            ),
            _ => null,
        };

    /// <summary>The fault without the server's folders, and with fields where the command line has options.</summary>
    public static Fault ForVisitors(Fault fault) =>
        new(
            fault.Where with
            {
                File = Fields(Path.GetFileName(fault.Where.File)),
            },
            Fields(fault.Cause),
            Fields(fault.Mend)
        );

    private static string Fields(string text) =>
        Flag().Replace(text, flag => AsField(flag.Value, isAlone: flag.Length == text.Length));

    private static string AsField(string flag, bool isAlone)
    {
        if (!Flags.Contains(flag))
        {
            return flag;
        }

        var field = flag[2..].Replace('-', '_');
        return isAlone ? field : $"'{field}'";
    }

    [GeneratedRegex(@"(?<![\w-])--[a-z]+(-[a-z]+)*\b")]
    private static partial Regex Flag();
}
