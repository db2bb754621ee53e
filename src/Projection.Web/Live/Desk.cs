using System.Net;
using Projection.Grains.Models;
using Projection.Modeling.Checks;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Web.Access;

namespace Projection.Web.Live;

/// <summary>
/// One visitor's way to the models. The API and the dashboard have no other, so roles are checked here and in
/// <see cref="ModelDesk"/> alone.
/// </summary>
internal sealed class Desk(Workspace workspace, Visitor visitor)
{
    public Visitor Visitor => visitor;

    public IEnumerable<string> Examples => workspace.Examples.Keys;

    /// <summary>Whether there is any id under which they may upload.</summary>
    public bool IsEditorOfAny => workspace.Gate.IsEditorOfAny(visitor);

    public Role? RoleIn(string model) => workspace.Gate.RoleOf(visitor, model);

    /// <summary>Those that the visitor may view.</summary>
    public async Task<List<(string Id, ModelVersion Head)>> ModelsAsync()
    {
        List<(string, ModelVersion)> models = [];
        foreach (var id in (await workspace.Store.ModelsAsync()).Where(id => RoleIn(id) is not null))
        {
            models.Add((id, await (await workspace.Store.ModelAsync(id)).ReadAsync()));
        }

        return models;
    }

    /// <summary>Whoever has no role does not learn whether the model exists.</summary>
    public async Task<ModelDesk> OpenAsync(string id, Role role = Role.Viewer)
    {
        Require(id, role);
        return new(
            this,
            await workspace.FindAsync(id)
                ?? throw new RefusalException(HttpStatusCode.NotFound, $"There is no model '{id}'.")
        );
    }

    /// <summary>
    /// Replacing a model is an edit, so its folder's next import still brings only what changed in that folder.
    /// </summary>
    public async Task<Receipt> UploadAsync(
        string id,
        Stream content,
        bool replace,
        string? comment,
        CancellationToken cancellation
    )
    {
        var stamp = Sign(id, comment);
        if (
            (
                StructureCheck.NameFault(id)
                ?? (
                    id.AsSpan().ContainsAny(@"/\*%") || id.Trim('.').Length == 0
                        ? @"has one of / \ * %, or only dots"
                        : null
                )
            ) is
            { } fault
        )
        {
            throw new InputException(Location.Unknown, $"The model's id {fault}", "Give it a plain name");
        }

        var client = await workspace.Store.ModelAsync(id);
        var taken = new RefusalException(
            HttpStatusCode.Conflict,
            $"There is a model '{id}' already. Choose another id, or ask to replace it."
        );
        if (!replace && await client.LatestAsync() > 0)
        {
            throw taken;
        }

        var warnings = new FaultList();
        var read = await ModelArchive.ReadAsync(content, warnings, cancellation);
        var model = read with { Settings = read.Settings with { Id = id } };
        Receipt receipt;
        if (await client.LatestAsync() == 0)
        {
            receipt = await client.ImportAsync(model, stamp);
        }
        else
        {
            receipt = replace ? await client.EditAsync(latest => ModelDiff.Between(latest, model), stamp) : throw taken;
        }

        (await workspace.FindAsync(id))!.Notice(receipt.Version);
        return receipt with { Warnings = [.. warnings.Warnings] };
    }

    public async Task<Receipt> AddExampleAsync(string name, CancellationToken cancellation)
    {
        await using var zip = workspace.Examples[name]();
        return await UploadAsync(name, zip, replace: false, "From the example", cancellation);
    }

    public void Require(string model, Role role)
    {
        if (!(RoleIn(model) >= role))
        {
            throw new RefusalException(
                HttpStatusCode.Forbidden,
                visitor.Until <= DateTimeOffset.UtcNow
                    ? "Your sign-in has ended. Reload the page to sign in again."
                    : $"{visitor.Name} is not {(role == Role.Editor ? "an editor" : "a viewer")} of the model '{model}'. Ask whoever runs this server for that role."
            );
        }
    }

    /// <summary>Every change starts here: it needs an editor, and bears their name.</summary>
    public Stamp Sign(string model, string? comment)
    {
        Require(model, Role.Editor);
        workspace.Admit(visitor);
        return comment?.Length > Quotas.CommentLength
            ? throw new InputException(
                Location.Unknown,
                $"The comment has {comment.Length} characters",
                $"Keep it to {Quotas.CommentLength}"
            )
            : new(visitor.Name, comment?.Trim() ?? "");
    }
}
