using Dispatch.Fleet.Rows;
using Dispatch.Planning;
using Dispatch.Service.Settings;
using Dispatch.Service.Storage;
using Dispatch.Service.Webhooks;
using Microsoft.Extensions.Configuration;

namespace Dispatch.Service.Tests;

public class WebhookSecretTests
{
    private const string OldKey = "the-old-key-of-the-tests-0123456789";
    private const string NewKey = "the-new-key-of-the-tests-0123456789";

    [Theory, ClassData<BothDatabases>]
    public async Task A_secret_in_the_clear_is_encrypted_once_there_is_a_key_and_survives_a_rotation(Db db)
    {
        await using var receiver = await Receiver.StartAsync();
        await using var service = await WebhookSteps.StartLeadingAsync(db);
        var secret = (await service.AddWebhookAsync(receiver))["secret"];
        Assert.Equal(secret, StoredSecret(service));

        await RestartWithKeysAsync(service, OldKey);
        await service.WebhookShowsAsync("secretEncrypted", "true");
        await RestartWithKeysAsync(service, $"{NewKey},{OldKey}");
        await service.EventuallyAsync(() => Task.FromResult(StoredSecret(service).Contains(new SecretKey(NewKey).Fingerprint)));
        await RestartWithKeysAsync(service, NewKey);
        await service.SubmitAsync("t1");

        await AssertSignedAsync(service, receiver, secret);
        Assert.DoesNotContain(secret["whsec_".Length..], StoredSecret(service));
    }

    [Theory]
    [InlineData("", "Dispatch__WebhookKeys is not set")]
    [InlineData(NewKey, "Dispatch__WebhookKeys has only")]
    public async Task A_missing_or_wrong_key_is_named_and_loses_nothing(string keys, string cause)
    {
        await using var receiver = await Receiver.StartAsync();
        await using var service = await WebhookSteps.StartLeadingAsync(Db.Sqlite, $"WebhookKeys={OldKey}");
        var secret = (await service.AddWebhookAsync(receiver))["secret"];
        var stored = StoredSecret(service);
        Assert.StartsWith("enc1:", stored);

        await RestartWithKeysAsync(service, keys);
        await service.SubmitAsync("t1");
        Assert.Contains(cause, (await service.WebhookFailuresAsync(1))["items.0.lastFailure"]);
        Assert.Contains(cause, service.Log);
        Assert.Equal(stored, StoredSecret(service));
        Assert.Empty(receiver.Requests);

        await RestartWithKeysAsync(service, OldKey);
        await AssertSignedAsync(service, receiver, secret);
        await service.WebhookFailuresAsync(0);
        Assert.DoesNotContain("key-of-the-tests-0", service.Log);
    }

    [Fact]
    public void A_stored_secret_opens_only_unchanged_and_for_its_own_webhook()
    {
        var secrets = new StoredSecrets(new WebhookSettings(ReaderOf(OldKey)));
        var webhook = new WebhookRow("a", Url: "", secrets.ToStored("whsec_AAAA", "a"), Types: "");

        Assert.True(secrets.TryRead(webhook, out var secret, out _));
        Assert.Equal("whsec_AAAA", secret);
        Assert.False(secrets.TryRead(webhook with { Id = "b" }, out _, out _));
        for (var length = "enc1:".Length; length < webhook.Secret.Length; length++)
        {
            Assert.False(secrets.TryRead(webhook with { Secret = webhook.Secret[..length] }, out _, out _));
        }
    }

    [Fact]
    public void A_secret_that_another_implementation_has_encrypted_opens()
    {
        var secrets = new StoredSecrets(new WebhookSettings(ReaderOf(OldKey)));
        var webhook = new WebhookRow("a", Url: "", Secret: "enc1:ed68eede:BwcHBwcHBwcHBwcHWsyqu41EGsPJann2YMpuH0yaK9iS64Iex8M=", Types: "");

        Assert.True(secrets.TryRead(webhook, out var secret, out _));
        Assert.Equal("whsec_AAAA", secret);
    }

    [Fact]
    public void A_short_key_is_refused_and_not_shown()
    {
        var read = ReaderOf($"{NewKey},hunter2");
        _ = new WebhookSettings(read);

        var refusal = Assert.Throws<InvalidInputException>(read.ThrowIfAnyFault).Message;

        Assert.StartsWith("Dispatch__WebhookKeys: each key must have at least 32 characters", refusal);
        Assert.DoesNotContain("hunter2", refusal);
    }

    private static SettingsReader ReaderOf(string keys) =>
        new(new ConfigurationBuilder().AddInMemoryCollection([new("Dispatch:WebhookKeys", keys)]).Build());

    private static string StoredSecret(TestService service)
    {
        using var db = service.Part<Database>().Open();
        return db.Webhooks.Single().Secret;
    }

    private static Task RestartWithKeysAsync(TestService service, string keys)
    {
        var settings = new Dictionary<string, string>(service.Setup.Settings) { ["Dispatch:WebhookKeys"] = keys };
        service.Setup = service.Setup with { Settings = settings };
        return service.RestartAsync();
    }

    private static async Task AssertSignedAsync(TestService service, Receiver receiver, string secret)
    {
        await service.AdvanceUntilReceivedAsync(receiver, 1);
        var request = Assert.Single(receiver.Requests);
        Assert.Equal(
            WebhookSignature.Of(secret, request.Headers["webhook-id"], request.Headers["webhook-timestamp"], request.Body),
            request.Headers["webhook-signature"]);
    }
}
