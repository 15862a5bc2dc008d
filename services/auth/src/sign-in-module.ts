import { Module } from '@nestjs/common';
import { AccessResolver } from './access/access-resolver.js';
import { Credentials } from './access/credentials.js';
import { FirstStart } from './first-start/first-start.js';
import { PasswordMail } from './mail/password-mail.js';
import { Account } from './passwords/account.js';
import { PasswordSignIn } from './passwords/password-sign-in.js';
import { Throttle } from './passwords/throttle.js';
import { Totp } from './passwords/totp.js';
import { OutsideSignIn } from './provider/outside-sign-in.js';
import { ProviderSettings } from './provider/provider-settings.js';
import { AccessTokens } from './sessions/access-tokens.js';
import { Expiry } from './sessions/expiry.js';
import { Sessions } from './sessions/sessions.js';
import { SignIn } from './sessions/sign-in.js';
import { SigningKeys } from './sessions/signing-keys.js';
import { Vault } from './sessions/vault.js';
import { SignInSettings } from './sign-in-settings.js';
import { DirectoryInUse } from './users/directory-in-use.js';
import { Users } from './users/users.js';

@Module({
  providers: [
    AccessResolver,
    AccessTokens,
    Account,
    Credentials,
    DirectoryInUse,
    Expiry,
    FirstStart,
    OutsideSignIn,
    PasswordMail,
    PasswordSignIn,
    ProviderSettings,
    Sessions,
    SignIn,
    SigningKeys,
    SignInSettings,
    Throttle,
    Totp,
    Users,
    Vault,
  ],
})
export class SignInModule {}
