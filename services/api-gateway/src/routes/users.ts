import { Body, Controller, Delete, Get, Param, Post, Put, Query } from '@nestjs/common';
import {
  CreateUser,
  DirectoryUserParams,
  PageQuery,
  PasswordIssued,
  ResetPassword,
  UpdateUser,
  UserChanged,
  UserList,
} from '@vams/api';
import { type Identity, UserService } from '@vams/contracts';
import { Calling } from '@vams/platform';
import { CallerIdentity, Callers } from '../access/callers.js';
import { Needs } from '../access/declarations.js';
import { operation } from '../dialects/common.js';
import { toUserList, toUserPage, withHandover } from '../dialects/users.js';
import { Answers } from '../openapi/answers.js';

@Controller('user/cognito')
export class UsersController {
  constructor(
    @Calling(UserService) private readonly users: UserService,
    private readonly callers: Callers,
  ) {}

  @Get()
  @Needs('api', 'GET')
  @Answers('List the users of the directory', UserList)
  async list(@Query({ schema: PageQuery }) query: PageQuery): Promise<UserList> {
    return toUserList(await this.users.listUsers({ page: toUserPage(query) }));
  }

  @Post()
  @Needs('api', 'POST')
  @Answers('Create a user, with a temporary password', PasswordIssued)
  async create(
    @CallerIdentity() identity: Identity,
    @Body({ schema: CreateUser }) { email, phone, userId = email }: CreateUser,
  ): Promise<PasswordIssued> {
    const user = { userId, email, phone: phone || undefined };
    const created = await this.users.createUser({ identity, ...user });
    const done = operation('create', 'User created successfully');
    return withHandover({ ...done, userId: created.userId }, created.handover);
  }

  @Put(':userId')
  @Needs('api', 'PUT')
  @Answers("Change a user's email or phone, or disable or enable them", UserChanged)
  async update(
    @CallerIdentity() identity: Identity,
    @Param({ schema: DirectoryUserParams }) { userId }: DirectoryUserParams,
    @Body({ schema: UpdateUser }) body: UpdateUser,
  ): Promise<UserChanged> {
    await this.users.updateUser({ identity, userId, ...body });
    return this.#changed(userId, 'update', 'User updated successfully');
  }

  @Delete(':userId')
  @Needs('api', 'DELETE')
  @Answers('Delete a user, with their roles and API keys', UserChanged)
  async delete(
    @CallerIdentity() identity: Identity,
    @Param({ schema: DirectoryUserParams }) { userId }: DirectoryUserParams,
  ): Promise<UserChanged> {
    await this.users.deleteUser({ identity, userId });
    return this.#changed(userId, 'delete', 'User deleted successfully');
  }

  @Post(':userId/resetPassword')
  @Needs('api', 'POST')
  @Answers('Give a user a temporary password, and end their sessions', PasswordIssued)
  async resetPassword(
    @CallerIdentity() identity: Identity,
    @Param({ schema: DirectoryUserParams }) { userId }: DirectoryUserParams,
    @Body({ schema: ResetPassword }) _confirmation: ResetPassword,
  ): Promise<PasswordIssued> {
    const { handover } = await this.users.resetPassword({ identity, userId });
    const changed = this.#changed(userId, 'resetPassword', 'Password reset successfully');
    return withHandover(changed, handover);
  }

  @Post(':userId/resetMfa')
  @Needs('api', 'POST')
  @Answers("Remove a user's second factor, and end their sessions", UserChanged)
  async resetMfa(
    @CallerIdentity() identity: Identity,
    @Param({ schema: DirectoryUserParams }) { userId }: DirectoryUserParams,
  ): Promise<UserChanged> {
    await this.users.resetMfa({ identity, userId });
    return this.#changed(userId, 'resetMfa', 'Second factor reset successfully');
  }

  #changed(userId: string, name: string, message: string): UserChanged {
    this.callers.forget();
    return { ...operation(name, message), userId };
  }
}
