using Projection.Modeling.Faults;

namespace Projection.Web.Access;

/// <summary>
/// Says what a visitor may do now. It follows the access file, so a revocation also reaches pages and streams that are
/// open.
/// </summary>
/// <param name="path">The access file. Without one, everybody is an editor.</param>
internal sealed class Gate(string? path, TimeProvider clock)
{
    private Reading? last;

    public bool IsOpen => path is null;

    /// <summary>A file that has become unreadable admits nobody.</summary>
    private AccessList List
    {
        get
        {
            var file = new FileInfo(path!);
            var stamp = file.Exists ? (file.LastWriteTimeUtc, file.Length) : default;
            if (last is { } known && known.Stamp == stamp && clock.GetElapsedTime(known.Time) < TimeSpan.FromSeconds(1))
            {
                return known.List;
            }

            try
            {
                return (last = new(stamp, clock.GetTimestamp(), AccessList.Read(path!))).List;
            }
            catch (InputException)
            {
                return AccessList.Empty;
            }
        }
    }

    /// <summary>Null unless the token is known and has not expired.</summary>
    public Visitor? Bearer(string secret) =>
        Valid(List, AccessList.Hash(secret)) is { } token ? new(token.Who, token.Sha256) : null;

    public Role? RoleOf(Visitor visitor, string model)
    {
        if (IsOpen)
        {
            return Role.Editor;
        }

        var list = List;
        return visitor.Until <= clock.GetUtcNow() || (visitor.TokenHash is { } hash && Valid(list, hash) is null)
            ? null
            : list.RoleOf(visitor.Name, model);
    }

    public bool IsEditorOfAny(Visitor visitor) =>
        IsOpen
        || List.Grants.Any(grant =>
            AccessList.Same(grant.Who, visitor.Name) && RoleOf(visitor, grant.Model) == Role.Editor
        );

    private Token? Valid(AccessList list, string hash) =>
        list.Tokens.FirstOrDefault(token => token.Sha256 == hash && !(token.Expires <= clock.GetUtcNow()));

    private sealed record Reading((DateTime Written, long Length) Stamp, long Time, AccessList List);
}
