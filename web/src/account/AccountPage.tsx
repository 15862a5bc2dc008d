import { Button, Stack } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api } from '../api/session.ts';
import { openDialog } from '../ui/dialogs.tsx';
import { Facts } from '../ui/Facts.tsx';
import { Loaded } from '../ui/Loaded.tsx';
import { Page } from '../ui/Page.tsx';
import { TagList } from '../ui/TagList.tsx';
import { ChangePassword } from './ChangePassword.tsx';
import { SecondFactor } from './SecondFactor.tsx';
import { Section } from './Section.tsx';
import { SignOut } from './SignOut.tsx';

const NO_ROLES = 'None yet. An administrator can give you one.';

export default function AccountPage(): ReactNode {
  const account = useQuery({ queryKey: ['account'], queryFn: () => api.sessions.account() });
  return (
    <Page title="Account">
      <Loaded query={account}>
        {({ userId, email, roles, mfa, builtIn, totpEnabled }) => (
          <Stack maw="46rem">
            <Section title="Profile">
              <Facts
                facts={[
                  ['User ID', userId],
                  ['Email', email],
                  ['Roles', roles.length > 0 ? <TagList tags={roles} most={Infinity} /> : NO_ROLES],
                  ['Signed in', mfa ? 'With a second factor' : 'Without a second factor'],
                ]}
              />
            </Section>
            {builtIn ? (
              <>
                <Section
                  title="Password"
                  text="Changing it signs you out everywhere else."
                  actions={
                    <Button variant="default" onClick={() => changePassword(userId)}>
                      Change password
                    </Button>
                  }
                />
                <SecondFactor enabled={totpEnabled} />
              </>
            ) : (
              <Section
                title="Password and second factor"
                text="Your identity provider keeps them. Change them there."
              />
            )}
            <SignOut builtIn={builtIn} />
          </Stack>
        )}
      </Loaded>
    </Page>
  );
}

function changePassword(userId: string): void {
  openDialog('Change password', (close) => <ChangePassword userId={userId} close={close} />);
}
