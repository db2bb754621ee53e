namespace Projection.EndToEnd.Tests.Clustering;

/// <summary>Faults that are found before any connection is tried.</summary>
public sealed class ClusterOptionTests
{
    [Theory]
    [InlineData("mysql://user:hunter2@db.invalid/plans", "of another kind")]
    [InlineData("postgresql://user:hunter2@db.invalid", "one host and one database")]
    [InlineData("postgresql://user:hunter2/x@db.invalid/plans", "one host and one database")]
    [InlineData("postgresql://user:hunter2#x@db.invalid/plans", "one host and one database")]
    [InlineData("postgresql:user:hunter2@db.invalid/plans", "one host and one database")]
    [InlineData("postgresql://user@db.invalid/plans?pasword=hunter2", "Those known are user, password, sslmode")]
    [InlineData("postgresql://user:hunter2@db.invalid/plans?sslmode=on", "verify-full")]
    public async Task A_faulty_address_is_refused_without_being_quoted(string address, string text) =>
        Assert.DoesNotContain(
            "hunter2",
            (await ToolRun.Of("serve", "--store", address)).Refused(text).Error,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("check", "postgresql://user:hunter2@db.invalid/plans")]
    [InlineData("check", "model", "postgresql://db.invalid/plans?password=hunter2")]
    [InlineData("check", "model", "--store=postgresql://user:hunter2@db.invalid/plans")]
    public async Task An_address_in_the_wrong_place_is_quoted_without_its_password(params string[] command) =>
        Assert.DoesNotContain(
            "hunter2",
            (await ToolRun.Of(command)).Refused("db.invalid").Error,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("without TLS", "--silo-address", "192.0.2.1")]
    [InlineData("is not one address", "--silo-address", "0.0.0.0")]
    [InlineData("needs --silo-certificate", "--silo-key", "key.pem")]
    [InlineData("cannot be read", "--silo-certificate", "absent.pem")]
    public async Task An_unsafe_or_incomplete_silo_is_refused(string text, params string[] options) =>
        (await ToolRun.Of(["serve", "--store", "postgresql://user@db.invalid/plans", .. options])).Refused(text);

    [Fact]
    public async Task A_file_has_no_cluster() =>
        (await ToolRun.Of("serve", "--silo-port", "11111")).Refused("only a PostgreSQL store has a cluster");
}
