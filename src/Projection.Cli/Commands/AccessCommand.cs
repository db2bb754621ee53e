using System.CommandLine;
using Projection.Cli.Shell;
using Projection.Engine.Tabular;
using Projection.Modeling.Checks;
using Projection.Modeling.Faults;
using Projection.Web.Access;

namespace Projection.Cli.Commands;

internal static class AccessCommand
{
    private const string Who = "A person as the identity provider names them, or token:NAME.";

    public static Command Create() =>
        new("access", "Keeps the roles and tokens that 'serve --access' admits.")
        {
            Grant(isToken: false),
            Grant(isToken: true),
            Revoke(),
            List(),
        };

    private static Argument<string> FileArgument() => new("FILE") { Description = "The access file." };

    private static Command Grant(bool isToken)
    {
        var file = FileArgument();
        var who = new Argument<string>(isToken ? "NAME" : "WHO")
        {
            Description = isToken ? "Its edits are by token:NAME. A token of that name is replaced." : Who,
        };
        var role = Options.OneOf(
            "--role",
            "A viewer reads; an editor also edits, runs and uploads. [default: viewer]",
            "viewer",
            "editor"
        );
        var model = new Option<string?>("--model")
        {
            Description = "The model's id. [default: all models, those to come included]",
            HelpName = "ID",
        };
        var days = Options.Whole("--days", "How long the token lasts. [default: until it is revoked]", 1, 36_500);
        var command = isToken
            ? new Command("token", "Makes a token for a script, and prints it this once.")
            {
                file,
                who,
                role,
                model,
                days,
            }
            : new("grant", "Gives a role.") { file, who, role, model };
        return command.WithAction(call => Change(call.Get(file), list =>
            {
                if (StructureCheck.NameFault(call.Get(who)) is { } fault)
                {
                    throw new InputException(Location.Unknown, $"The name {fault}", "Give a plain one");
                }

                var grant = new Grant(
                    (isToken ? AccessList.TokenPrefix : "") + call.Get(who),
                    call.Get(model) ?? AccessList.AllModels,
                    Names.Parse<Role>(call.Get(role) ?? "viewer")!.Value
                );
                var now = DateTimeOffset.UtcNow;
                var secret = (string?)null;
                list = isToken
                    ? list.Without(grant.Who, null)
                        .WithToken(grant.Who, now, call.Get(days) is { } count ? now.AddDays(count) : null, out secret)
                    : list;
                list.With(grant).Write(call.Get(file));
                call.Error.WriteLine(
                    $"{grant.Who} is now {Names.SnakeCase(grant.Role)} of {call.Get(model) ?? "all models"}.{(isToken ? " Keep the token: only its hash is stored." : "")}"
                );
                call.Out.Write(isToken ? $"{secret}\n" : "");
            }));
    }

    private static Command Revoke()
    {
        var file = FileArgument();
        var who = new Argument<string>("WHO") { Description = Who };
        var model = new Option<string?>("--model")
        {
            Description = "Only the role that was given for this model. [default: every role, and the token]",
            HelpName = "ID",
        };
        return new Command("revoke", "Takes roles and tokens back. A running server follows at once.")
        {
            file,
            who,
            model,
        }.WithAction(call => Change(call.Get(file), list =>
            {
                var left = list.Without(call.Get(who), call.Get(model));
                if (left.Grants.Count + left.Tokens.Count == list.Grants.Count + list.Tokens.Count)
                {
                    throw new InputException(
                        new Location(call.Get(file)),
                        $"there is no such role or token of '{call.Get(who)}'",
                        "See what there is with 'projection access list'"
                    );
                }

                left.Write(call.Get(file));
                if (call.Get(model) is { } id && left.RoleOf(call.Get(who), id) is { } kept)
                {
                    call.Faults.Warn(
                        Location.Unknown,
                        $"{call.Get(who)} is still {Names.SnakeCase(kept)} of all models",
                        "Revoke without --model to end that too"
                    );
                }
            }));
    }

    private static Command List()
    {
        var file = FileArgument();
        var format = Options.Format();
        return new Command("list", "Lists the roles, and when tokens expire.") { file, format }.WithAction(call =>
        {
            var list = AccessList.Read(call.Get(file));
            var table = new ResultTable("who", "model");
            foreach (var grant in list.Grants)
            {
                table.AddText([grant.Who, grant.Model], "role", Names.SnakeCase(grant.Role));
                if (list.Tokens.FirstOrDefault(token => AccessList.Same(token.Who, grant.Who)) is { } token)
                {
                    table.AddText(
                        [grant.Who, grant.Model],
                        "expires",
                        token.Expires is { } end ? $"{end.UtcDateTime:yyyy-MM-dd}" : "never"
                    );
                }
            }

            call.Print(table, call.Get(format));
        });
    }

    /// <summary>One command at a time, so that a grant cannot write back what a revocation has just removed.</summary>
    private static void Change(string path, Action<AccessList> change)
    {
        using var turn = new FileStream(
            $"{path}.lock",
            FileMode.OpenOrCreate,
            FileAccess.Write,
            FileShare.None,
            1,
            FileOptions.DeleteOnClose
        );
        change(File.Exists(path) ? AccessList.Read(path) : AccessList.Empty);
    }
}
