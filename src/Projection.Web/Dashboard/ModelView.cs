using Projection.Engine.Results;
using Projection.Modeling.Languages;
using Projection.Modeling.Resolution;
using Projection.Web.Access;
using Projection.Web.Live;

namespace Projection.Web.Dashboard;

/// <summary>What the panes of a model's page show at one moment.</summary>
/// <param name="Model">The latest version. The results may be of an earlier one.</param>
internal sealed record ModelView(ModelDesk Desk, LiveState State, CompiledModel Model, Address Address, Visit Visit)
{
    public RunResults? Results => State.Results;

    public bool MayEdit => Desk.Role == Role.Editor;

    public string FileUrl(string name, int version) =>
        $"/api/v1/models/{Uri.EscapeDataString(Desk.Id)}/files/{name}?version={version}&language={Language.Current.Code}";
}

/// <summary>What lasts while one browser tab stays on one model.</summary>
internal sealed class Visit
{
    /// <summary>Goes with each edit until it is changed.</summary>
    public string Comment { get; set; } = "";

    /// <summary>The versions made here that have not been undone.</summary>
    public Stack<int> Made { get; } = [];

    /// <summary>
    /// The last of the versions made here that directly follow one: a quick typist does not conflict with themselves.
    /// </summary>
    public int PastOwn(int version) => Made.Contains(version + 1) ? PastOwn(version + 1) : version;
}
